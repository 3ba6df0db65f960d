import { InputError, within } from "../../../../kernels/core/errors.js";
import type { Field } from "../../../../kernels/core/field/field.js";
import { quoted } from "../cursor.js";
import { mergeFields } from "../merge.js";
import { onlyStep, type Step, withinAsync } from "../steps.js";
import { fieldOfGrid, isTimeName, timeIn } from "./grid.js";
import { XmlArrays } from "./xml-arrays.js";
import { arraysIn, DATASET_READERS, readPieceArrays } from "./xml-piece.js";
import { attributeOf, childOf, childrenOf, type Element, numbersOf, parseXml } from "./xml-tree.js";

/** Reads a file that this one names. */
export type ReadPart = (name: string) => Promise<Field>;

async function readTime(source: XmlArrays, dataset: Element): Promise<number | undefined> {
  const holders = [dataset, ...childrenOf(dataset, "Piece")].flatMap((parent) => childrenOf(parent, "FieldData"));
  const array = holders
    .flatMap(arraysIn)
    .find(({ attributes: { Name = "", type } }) => isTimeName(Name) && type !== "String");
  if (!array) return undefined;
  const values = await source.read(array);
  return within(source.placeOf(array), () => timeIn(values));
}

async function readParts(names: readonly string[], readPart: ReadPart): Promise<Field[]> {
  const parts: Field[] = [];
  if (new Set(names).size < names.length) throw new InputError("it lists the same file twice as a part of one field");
  for (const name of names) parts.push(await readPart(name));
  return parts;
}

/** The data sets of one time are the parts of one field. */
function collectionSteps(source: XmlArrays, collection: Element, readPart: ReadPart): Step[] {
  const files = new Map<number | undefined, string[]>();
  const listed = new Map<string, string>();
  for (const entry of childrenOf(collection, "DataSet")) {
    const { timestep, part, group, name } = entry.attributes;
    const time = timestep ? numbersOf(entry, "timestep", 1)[0] : undefined;
    const file = attributeOf(entry, "file");
    // A restarted run lists a step again. Two files for it, joined, would cover the domain twice.
    const key = JSON.stringify([time, part || "0", group || "", name]);
    const earlier = listed.get(key);
    if (earlier === file) continue;
    if (earlier !== undefined)
      throw new InputError(`${source.placeOf(entry)}: ${quoted(file)} has the timestep and part of ${quoted(earlier)}`);
    listed.set(key, file);
    files.set(time, [...(files.get(time) ?? []), file]);
  }
  if (files.has(undefined) && files.size > 1) throw new InputError("some data sets have a timestep and some have none");
  return [...files].map(([time, names]) => ({
    time,
    load: async () => mergeFields(await readParts(names, readPart), time),
  }));
}

export async function xmlSteps(bytes: Buffer, readPart: ReadPart): Promise<Step[]> {
  const root = parseXml(bytes);
  if (root.name !== "VTKFile") throw new InputError(`this XML is not a VTK file: it begins with <${root.name}>`);
  const type = attributeOf(root, "type");
  const source = new XmlArrays(bytes, root);
  if (type === "Collection") return collectionSteps(source, childOf(root, type), readPart);
  const readGeometry = DATASET_READERS.get(type);
  if (!readGeometry && !DATASET_READERS.has(type.replace(/^P/, "")))
    throw new InputError(`the VTK file type ${quoted(type)} is not supported`);
  const dataset = childOf(root, type);
  const time = await readTime(source, dataset);
  const pieces = childrenOf(dataset, "Piece");
  if (!readGeometry) {
    const names = pieces.map((piece) => attributeOf(piece, "Source"));
    return onlyStep(mergeFields(await readParts(names, readPart), time));
  }
  const fields: Field[] = [];
  for (const piece of pieces) {
    const read = async (): Promise<Field> => {
      const geometry = await readGeometry(source, piece, dataset);
      return fieldOfGrid({ ...geometry, arrays: await readPieceArrays(source, piece, geometry) });
    };
    fields.push(await withinAsync(() => `the piece at ${source.placeOf(piece)}`, read));
  }
  return onlyStep(mergeFields(fields, time));
}
