import { readdirSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { readFields } from "../../harness/formats/field/read.js";
import { lattice } from "../../kernels/core/cells/shape.js";
import { fixture, seeded } from "../support/environment.js";
import { saved, textOf } from "./support.js";

const FILES = [
  ...readdirSync(fixture("fields/vtk"))
    .filter((name) => name !== "cells.vtu")
    .map((name) => `vtk/${name}`),
  ...["order-1.msh", "order-2.msh", "order-2-incomplete.msh", "jumps.msh"].map((name) => `gmsh/${name}`),
];
const TEXTS = [
  ...FILES.map(textOf),
  'VARIABLES="x" "y" "u"\nZONE N=3 E=1 F=FEBLOCK ET=TRIANGLE VARLOCATION=([3]=CELLCENTERED)\n0 1 0\n2*0 1\n5\n1 2 3\n',
  "# <x> <y> <u>\n0 0 1\n1 0 2\n\n0 1 3\n1 1 4\n\n\n",
  "t,x,y,U:0,U:1\n0,0,0,1,2\n0,1,0.5,3,4\n0,2,1,5,6\n",
];
const WORDS = [
  "",
  "0",
  "1",
  "-1",
  "2.5",
  "7",
  "42",
  "72",
  "99999",
  "4294967295",
  "1e300",
  "nan",
  "constructor",
  "<",
  '"',
  "\n",
];

const replaceMatch = (text, pattern, place, word) => {
  const matches = [...text.matchAll(pattern)];
  const match = matches[place % matches.length];
  return match ? text.slice(0, match.index) + word + text.slice(match.index + match[0].length) : text;
};
const MUTATIONS = [
  (text, place) => text.slice(0, place % text.length),
  (text, place, byte) => replaceMatch(text, /./gs, place, String.fromCharCode(byte)),
  (text, place, byte) => replaceMatch(text, /\d+/g, place, WORDS[byte % WORDS.length]),
  (text, place, byte) => replaceMatch(text, /[A-Za-z_]{3,}/g, place, WORDS[byte % WORDS.length]),
  (text, place) => replaceMatch(text, /.*\n/g, place, ""),
];

function expectSound({ points, blocks, arrays }) {
  for (const { shape, degree, nodes, rows } of blocks) {
    expect(nodes.length).to.equal(rows.length * lattice(shape, degree).length);
    expect(nodes.every((node) => [0, 1, 2].every((d) => Number.isFinite(points[3 * node + d])))).to.equal(true);
    for (const { location, components, data } of Object.values(arrays)) {
      if (location === "point") expect(data.length).to.equal((components * points.length) / 3);
      else expect(data.length).to.be.at.least(components * (Math.max(...rows) + 1));
    }
  }
}

describe("mutated field files", () => {
  it("give a sound field, or an input error that names the file", async () => {
    const file = saved("");
    const anywhere = (max) => fc.noBias(fc.nat(max));
    const change = fc.tuple(anywhere(MUTATIONS.length - 1), anywhere(1e6), anywhere(255));
    const property = fc.asyncProperty(
      anywhere(TEXTS.length - 1),
      fc.array(change, { minLength: 1, maxLength: 2 }),
      async (k, changes) => {
        writeFileSync(
          file,
          changes.reduce((text, [how, ...rest]) => MUTATIONS[how](text, ...rest), TEXTS[k]),
          "latin1",
        );
        const fields = await readFields(file, { onWarning() {} }).catch((error) => {
          if (error.name !== "InputError" || !error.message.startsWith(file)) throw error;
          return [];
        });
        fields.forEach(expectSound);
      },
    );
    await fc.assert(property, { ...seeded, numRuns: 1500 });
  });
});
