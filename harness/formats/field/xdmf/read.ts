import { InputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { mergeFields } from "../merge.js";
import { doubles } from "../numbers.js";
import type { Source } from "../source.js";
import { groupBy, type Step, withinAsync } from "../steps.js";
import { fieldOfGrid, timeIn } from "../vtk/grid.js";
import type { Element } from "../vtk/xml-tree.js";
import { choiceOf, DEEPEST, type Item, setting, XdmfDocument } from "./document.js";
import { readMesh } from "./mesh.js";

/** A grid that is no collection. */
interface Leaf {
  readonly grid: Element;
  readonly topology: Element;
  readonly geometry: Element;
  readonly attributes: readonly Element[];
  readonly time?: number;
}

const nameOf = (attribute: Element): string => setting(attribute, "Name") ?? "";

/** One time, or one for each of a collection's grids. */
async function timesOf(document: XdmfDocument, grid: Element, count: number): Promise<number[]> {
  const [time] = document.children(grid, "Time");
  if (!time) return [];
  const value = setting(time, "Value");
  if (value !== undefined) return [timeIn([value ? Number(value) : Number.NaN])];
  const values = Array.from((await document.items(time))[0]?.values ?? []);
  const isSlab = choiceOf(time, "single", "TimeType", "Type") === "hyperslab";
  return (isSlab ? Array.from({ length: count }, (_, k) => values[0] + k * values[1]) : values).map((own) =>
    timeIn([own]),
  );
}

async function collect(
  document: XdmfDocument,
  grid: Element,
  leaves: Leaf[],
  inherited?: number,
  depth = 0,
): Promise<void> {
  const place = (): string => `the grid at ${document.placeOf(grid)}`;
  if (depth > DEEPEST) throw new InputError(`${place()} is nested too deeply`);
  const children = document.children(grid, "Grid");
  const times = await withinAsync(place, () => timesOf(document, grid, children.length));
  const kind = choiceOf(grid, children.length > 0 ? "collection" : "uniform", "GridType");
  if (kind === "collection" || kind === "tree") {
    const isTemporal = choiceOf(grid, "", "CollectionType") === "temporal";
    for (const [k, child] of children.entries()) {
      const before = leaves.length;
      await collect(document, child, leaves, (isTemporal ? times[k] : times[0]) ?? inherited, depth + 1);
      if (isTemporal && children.length > 1 && leaves.slice(before).some(({ time }) => time === undefined))
        throw new InputError(`${place()} is a series, and its step ${k + 1} has no Time`);
    }
    return;
  }
  const [[topology], [geometry]] = ["Topology", "Geometry"].map((name) => document.children(grid, name));
  if (kind !== "uniform") throw new InputError(`${place()}: the GridType ${quoted(kind)} is not supported`);
  if (!topology || !geometry) throw new InputError(`${place()} needs a Topology and a Geometry`);
  leaves.push({
    grid,
    topology,
    geometry,
    attributes: document.children(grid, "Attribute"),
    time: times[0] ?? inherited,
  });
  limited("XML elements", leaves.length);
}

async function fieldOf(document: XdmfDocument, { topology, geometry, attributes }: Leaf): Promise<Field> {
  const [read, unread] = [new Map<string, [FieldArray["location"], Item]>(), new Map<string, string>()];
  for (const attribute of attributes) {
    const centre = choiceOf(attribute, "node", "Center");
    const isPlain = (centre === "node" || centre === "cell") && !setting(attribute, "ElementFamily");
    const [item] = isPlain ? await document.items(attribute) : [];
    if (item) read.set(nameOf(attribute), [centre === "node" ? "point" : "cell", item]);
    else unread.set(nameOf(attribute), "it is not given as values at nodes or cells");
  }
  const longest = Math.max(0, ...Array.from(read.values(), ([, { values }]) => values.length));
  const { points, cells } = await readMesh(document, topology, geometry, longest);
  const arrays = Array.from(read, ([name, [location, { values, shape, single }]]): [string, FieldArray] => {
    const rows = location === "point" ? points.length / 3 : cells.ends.length;
    const components = values.length / rows;
    if (
      components !== 1 &&
      components !== shape[shape.length - 1] &&
      !(shape.length === 1 && [2, 3, 6, 9].includes(components))
    )
      throw new InputError(`${quoted(name)} has ${shape.join("×")} values for ${rows} ${location}s`);
    return [name, { location, components, data: doubles(values), ...(single && { single }) }];
  });
  return { ...fieldOfGrid({ points, cells, arrays }), unread: Object.fromEntries(unread) };
}

/** Of one time. Grids on one mesh are one. Then those that share an array's name are the parts of a field. */
function fieldsAmong(leaves: readonly Leaf[]): Leaf[][] {
  const fields: { names: Set<string>; parts: Leaf[] }[] = [];
  for (const same of groupBy(leaves, ({ topology, geometry }) => `${topology.offset} ${geometry.offset}`)) {
    const attributes = same.flatMap((leaf) => leaf.attributes);
    const names = attributes.length > 0 ? attributes.map(nameOf) : [""];
    let field = fields.find((other) => names.some((name) => other.names.has(name)));
    field ??= fields[fields.push({ names: new Set(), parts: [] }) - 1];
    for (const name of names) field.names.add(name);
    field.parts.push({ ...same[0], attributes });
  }
  return fields.map(({ parts }) => parts);
}

export async function readSteps(source: Source): Promise<Step[]> {
  const document = new XdmfDocument(source);
  const all: Leaf[] = [];
  for (const domain of document.children(document.root, "Domain"))
    for (const grid of document.children(domain, "Grid")) await collect(document, grid, all);
  // dolfinx writes the bare mesh first, and its functions refer to that.
  const filled = all.filter(({ attributes }) => attributes.length > 0);
  return groupBy(filled.length > 0 ? filled : all, ({ time }) => time)
    .flatMap(fieldsAmong)
    .map((parts) => ({
      time: parts[0].time,
      async load() {
        const fields: Field[] = [];
        for (const part of parts)
          fields.push(
            await withinAsync(
              () => `the grid at ${document.placeOf(part.grid)}`,
              () => fieldOf(document, part),
            ),
          );
        return mergeFields(fields, parts[0].time);
      },
    }));
}
