import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readField } from "../../harness/formats/field/read.js";
import { errorNorms } from "../../harness/measure/norms.js";
import { truthOfFormula } from "../../harness/measure/truth.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { fixture, scratch } from "../support/environment.js";

export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const sample = (name) => readField(fixture("fields", name));
export const textOf = (name) => readFileSync(fixture("fields", name), "latin1");
export const saved = (content, name = "field") => join(scratch({ [name]: content }), name);
export const read = (content) => readField(saved(content), undefined, { onWarning() {} });

export const errorOf = (field, formula, name = "u", options = {}) =>
  errorNorms(field, name, truthOfFormula(new Scope().parse(formula)), options).error;

export async function expectRefusal(reading, pattern) {
  const error = await reading.then(
    () => expect.fail("the file was read"),
    (thrown) => thrown,
  );
  expect(error.name, error.stack).to.equal("InputError");
  expect(error.message).to.match(pattern);
}

export const ascii = (name, values, extra = "") =>
  `<DataArray type="Float64" Name="${name}" ${extra} format="ascii">${values.flat().join(" ")}</DataArray>`;

/** A VTU of one cell type. By default its one cell takes the points in order, and u = x + 2y + 3z. */
export function vtu({
  points,
  type,
  cells = [[...points.keys()]],
  data,
  root = "",
  inCells = "",
  before = "",
  after = "",
}) {
  let end = 0;
  const ends = cells.map((cell) => {
    end += cell.length;
    return end;
  });
  const u = points.map(([x, y, z]) => x + 2 * y + 3 * z);
  return `<VTKFile type="UnstructuredGrid" ${root}><UnstructuredGrid>${before}
<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${ascii("Points", points, 'NumberOfComponents="3"')}</Points>
<Cells>${ascii("connectivity", cells)}${ascii("offsets", ends)}${ascii(
    "types",
    cells.map(() => type),
  )}${inCells}</Cells>
${data ?? `<PointData>${ascii("u", u)}</PointData>`}
</Piece></UnstructuredGrid>${after}</VTKFile>`;
}

/** Points from words of one digit for each coordinate. */
export const at = (words, scale = 1) =>
  words.split(/\s+/).map((word) => [...word.padEnd(3, "0")].map((d) => d * scale));
