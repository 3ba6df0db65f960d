import { InputError, within } from "../../../../kernels/core/errors.js";
import type { Field } from "../../../../kernels/core/field/field.js";
import { quoted } from "../cursor.js";
import { mergeFields } from "../merge.js";
import { readParts } from "../readers.js";
import { Source } from "../source.js";
import { type Step, withinAsync } from "../steps.js";
import { fieldOfGrid, isTimeName, timeIn } from "./grid.js";
import { fieldOfPieces, type Piece } from "./structured.js";
import { XmlArrays } from "./xml-arrays.js";
import { arraysIn, boxOf, GEOMETRY_READERS, readPieceArrays, readStructured, STRUCTURED } from "./xml-piece.js";
import { attributeOf, childOf, childrenOf, type Element, numbersOf, parseXml } from "./xml-tree.js";

interface Document {
  readonly root: Element;
  readonly type: string;
  readonly arrays: XmlArrays;
}

/** Reads a file that this one names. */
export type ReadPart = (name: string) => Promise<Field>;

const partsOf = (source: Source, names: readonly string[], readPart?: ReadPart): Promise<Field[]> =>
  readPart ? Promise.all(names.map((name) => readPart(name))) : readParts(source, names);

const MULTIBLOCK = /^vtk(MultiBlockDataSet|PartitionedDataSet(Collection)?)$/;

function documentOf(source: Source): Document {
  const bytes = source.bytes();
  const root = parseXml(bytes);
  if (root.name !== "VTKFile") throw new InputError(`this XML is not a VTK file: it begins with <${root.name}>`);
  const type = attributeOf(root, "type");
  const serial = type.replace(/^P(?!oly)/, "");
  if (!(type === "Collection" || MULTIBLOCK.test(type) || GEOMETRY_READERS.has(serial) || STRUCTURED.includes(serial)))
    throw new InputError(`the VTK file type ${quoted(type)} is not supported`);
  return { root, type, arrays: new XmlArrays(bytes, root) };
}

async function readTime({ root, type, arrays }: Document): Promise<number | undefined> {
  const dataset = childOf(root, type);
  const array = [dataset, ...childrenOf(dataset, "Piece"), root]
    .flatMap((parent) => childrenOf(parent, "FieldData"))
    .flatMap(arraysIn)
    .find(({ attributes: { Name = "", type } }) => isTimeName(Name) && type !== "String");
  if (!array) return undefined;
  const values = await arrays.read(array);
  return within(arrays.placeOf(array), () => timeIn(values));
}

/** The data sets of one time are the parts of one field. */
function collectionSteps(source: Source, { root, type, arrays }: Document, readPart?: ReadPart): Step[] {
  const files = new Map<number | undefined, string[]>();
  const listed = new Map<string, string>();
  for (const entry of childrenOf(childOf(root, type), "DataSet")) {
    const { timestep, part, group, name } = entry.attributes;
    const time = timestep ? numbersOf(entry, "timestep", 1)[0] : undefined;
    const file = attributeOf(entry, "file");
    // A restarted run lists a step again. Two files for it, joined, would cover the domain twice.
    const key = JSON.stringify([time, part || "0", group || "", name]);
    const earlier = listed.get(key);
    if (earlier === file) continue;
    if (earlier !== undefined)
      throw new InputError(`${arrays.placeOf(entry)}: ${quoted(file)} has the timestep and part of ${quoted(earlier)}`);
    listed.set(key, file);
    files.set(time, [...(files.get(time) ?? []), file]);
  }
  if (files.has(undefined) && files.size > 1) throw new InputError("some data sets have a timestep and some have none");
  return [...files].map(([time, names]) => ({
    time,
    load: async () => mergeFields(await partsOf(source, names, readPart), time),
  }));
}

/** A block without a file is an empty one. */
function blockFiles(top: Element): string[] {
  const files: string[] = [];
  for (const pending = [top]; pending.length > 0; ) {
    const { attributes, children } = pending.pop() as Element;
    if (attributes.file) files.push(attributes.file);
    for (const child of children.toReversed()) pending.push(child);
  }
  return files;
}

async function eachPiece<T>({ root, type, arrays }: Document, read: (piece: Element) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const piece of childrenOf(childOf(root, type), "Piece")) {
    const place = (): string => `the piece at ${arrays.placeOf(piece)}`;
    results.push(await withinAsync(place, () => read(piece)));
  }
  return results;
}

const structuredPieces = (document: Document): Promise<Piece[]> =>
  eachPiece(document, (piece) => readStructured(document.arrays, piece, childOf(document.root, document.type)));

/** The parallel file says where each piece lies, as a piece's own file may count from 0. */
async function parallelPieces(source: Source, dataset: Element): Promise<{ pieces: Piece[]; times: Set<number> }> {
  const [pieces, times] = [[] as Piece[], new Set<number>()];
  for (const entry of childrenOf(dataset, "Piece")) {
    const part = source.part(attributeOf(entry, "Source"));
    await part.namedAsync(async () => {
      const document = documentOf(part);
      if (!STRUCTURED.includes(document.type)) throw new InputError(`a part of a ${dataset.name} must be structured`);
      const [own, time] = [await structuredPieces(document), await readTime(document)];
      const stated = entry.attributes.Extent && own.length === 1 ? boxOf(entry, "Extent") : undefined;
      pieces.push(...(stated && `${stated.sizes}` === `${own[0].sizes}` ? [{ ...own[0], ...stated }] : own));
      if (time !== undefined) times.add(time);
    });
  }
  return { pieces, times };
}

async function readDataset(source: Source, document: Document, time?: number, readPart?: ReadPart): Promise<Field> {
  const { root, type, arrays } = document;
  const dataset = childOf(root, type);
  const whole = dataset.attributes.WholeExtent ? boxOf(dataset, "WholeExtent") : undefined;
  if (STRUCTURED.includes(type))
    return mergeFields([fieldOfPieces(await structuredPieces(document), whole, source)], time);
  if (STRUCTURED.includes(type.slice(1)) && !readPart) {
    const { pieces, times } = await parallelPieces(source, dataset);
    if (time === undefined && times.size > 1)
      throw new InputError(`its parts have different times: ${[...times].join(", ")}`);
    return mergeFields([fieldOfPieces(pieces, whole, source)], time ?? [...times][0]);
  }
  const readGeometry = GEOMETRY_READERS.get(type);
  if (!readGeometry) {
    const names = MULTIBLOCK.test(type)
      ? blockFiles(dataset)
      : childrenOf(dataset, "Piece").map((piece) => attributeOf(piece, "Source"));
    return mergeFields(await partsOf(source, names, readPart), time);
  }
  const fields = await eachPiece(document, async (piece) => {
    const geometry = await readGeometry(arrays, piece);
    const rows = { point: geometry.points.length / 3, cell: geometry.cells.ends.length };
    return fieldOfGrid({ ...geometry, arrays: await readPieceArrays(arrays, piece, rows) });
  });
  return mergeFields(fields, time);
}

export async function readSteps(source: Source, readPart?: ReadPart): Promise<Step[]> {
  const document = documentOf(source);
  if (document.type === "Collection") return collectionSteps(source, document, readPart);
  const time = await readTime(document);
  return [{ time, load: () => readDataset(source, document, time, readPart) }];
}

/** For a caller that reads the parts itself. They are then joined as they come, structured or not. */
export const xmlSteps = (bytes: Buffer, readPart: ReadPart): Promise<Step[]> =>
  readSteps(Source.ofBytes(bytes, "the XML file"), readPart);
