// The elements of an XDMF file with their references followed, and the numbers of its data items.
import { InputError } from "../../../../kernels/core/errors.js";
import { Hdf5File } from "../arrays/hdf5-store.js";
import { productOf, strided, stridesOf } from "../arrays/store.js";
import { interleaved } from "../bare-points.js";
import { lineAt, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { expectCount, isNumberType, type Numbers, numbersIn, wholeNumber, widthOf } from "../numbers.js";
import type { Role } from "../options.js";
import type { Source } from "../source.js";
import { withinAsync } from "../steps.js";
import { type Element, numbersInText, parseXml } from "../vtk/xml-tree.js";
import { select } from "./paths.js";

export interface Item {
  readonly values: Numbers;
  readonly shape: readonly number[];
  readonly single: boolean;
}

/** References may lead in a circle. */
export const DEEPEST = 12;
const TYPES: Readonly<Record<string, string>> = {
  float: "Float",
  int: "Int",
  uint: "UInt",
  char: "Int",
  uchar: "UInt",
};

/** XDMF takes names and their values in any case. The first of the keys that is there counts. */
export function setting({ attributes }: Element, ...keys: string[]): string | undefined {
  const own = Object.keys(attributes);
  const found = keys.map((key) => own.find((name) => name.toLowerCase() === key.toLowerCase())).find(Boolean);
  return found && attributes[found]?.trim();
}

export const choiceOf = (element: Element, otherwise: string, ...keys: string[]): string =>
  (setting(element, ...keys) ?? otherwise).toLowerCase();

export const sizesOf = (text = ""): number[] =>
  text.match(/\S+/g)?.map((word) => wholeNumber(Number(word), "a dimension")) ?? [];

export class XdmfDocument {
  readonly root: Element;
  private readonly bytes: Buffer;
  private readonly entities: Map<string, string>;
  private readonly selections = new Map<string, Element[]>();

  constructor(private readonly source: Source) {
    this.bytes = source.bytes();
    this.root = parseXml(this.bytes);
    const declared = this.bytes.toString("utf8", 0, this.root.offset).matchAll(/<!ENTITY\s+(\w+)\s+"([^"]*)"/g);
    this.entities = new Map([
      ["quot", '"'],
      ["apos", "'"],
      ["amp", "&"],
      ...Array.from(declared, ([, name, value]) => [name, value] as const),
    ]);
  }

  placeOf(element: Element): string {
    return `line ${lineAt(this.bytes, element.offset)}`;
  }

  children(parent: Element, name: string): Element[] {
    const included = (child: Element): Element[] => {
      if (!child.name.endsWith(":include")) return [child];
      if (child.attributes.href)
        throw new InputError(`${this.placeOf(child)}: including another file is not supported; name that file`);
      return this.select(child.attributes.xpointer ?? "");
    };
    return parent.children
      .flatMap(included)
      .filter((child) => child.name === name)
      .map((child) => this.referred(child));
  }

  items(parent: Element, role: Role = "results", depth = 0): Promise<Item[]> {
    if (depth > DEEPEST) throw new InputError("its data items are nested too deeply");
    const read = (item: Element): Promise<Item> =>
      withinAsync(
        () => this.placeOf(item),
        () => this.item(item, role, depth),
      );
    return Promise.all(this.children(parent, "DataItem").map(read));
  }

  private select(pointer: string): Element[] {
    if (!this.selections.has(pointer)) this.selections.set(pointer, select(this.root, pointer));
    return this.selections.get(pointer) as Element[];
  }

  private referred(element: Element, depth = 0): Element {
    const reference = setting(element, "Reference");
    if (!reference) return element;
    if (depth > DEEPEST) throw new InputError(`${this.placeOf(element)}: its references lead in a circle`);
    return this.referred(
      this.select(reference.toUpperCase() === "XML" ? this.textOf(element) : reference)[0],
      depth + 1,
    );
  }

  private textOf({ text }: Element): string {
    const whole = text.map((range) => this.bytes.toString("utf8", ...range)).join("");
    return whole.replace(/&(\w+);/g, (entity, name) => this.entities.get(name) ?? entity).trim();
  }

  private async item(element: Element, role: Role, depth: number): Promise<Item> {
    const kind = choiceOf(element, "uniform", "ItemType", "Type");
    const stated = sizesOf(setting(element, "Dimensions"));
    const found =
      kind === "hyperslab" || kind === "function"
        ? derived(kind, element, await this.items(element, role, depth + 1))
        : await this.stored(element, stated, role);
    if (stated.length === 0) return found;
    expectCount("values, as Dimensions says", found.values.length, productOf(stated));
    return { ...found, shape: stated };
  }

  private async stored(element: Element, shape: readonly number[], role: Role): Promise<Item> {
    const format = choiceOf(element, "xml", "Format");
    if (format === "hdf") {
      const [, name, path] = /^(.+):([^:]+)$/s.exec(this.textOf(element)) ?? [];
      if (!name) throw new InputError("an item in HDF5 must name its file and its array, as in u.h5:/u");
      const part = this.source.part(name.trim(), role);
      const variable = (await Hdf5File.of(part)).variable(path.trim());
      return { ...variable, values: variable.read() };
    }
    const number = choiceOf(element, "float", "NumberType", "DataType");
    const precision = setting(element, "Precision");
    const type = `${TYPES[number]}${8 * Number(precision ?? (number.endsWith("char") ? 1 : 4))}`;
    if (!isNumberType(type))
      throw new InputError(`the number type ${quoted(number)} with that Precision is not supported`);
    if (format === "binary") {
      const part = this.source.part(this.textOf(element), role);
      const start = wholeNumber(Number(setting(element, "Seek") ?? 0), "Seek");
      const bytes = part
        .stored()
        .subarray(start, start + widthOf(type) * limited("values in an array", productOf(shape)));
      if (bytes.length < widthOf(type) * productOf(shape))
        throw new InputError(`${part.file} ends before its ${productOf(shape)} values`);
      return {
        values: numbersIn(new Uint8Array(bytes), type, choiceOf(element, "", "Endian") === "big"),
        shape,
        single: type === "Float32",
      };
    }
    if (format !== "xml") throw new InputError(`the Format ${quoted(format)} is not supported`);
    const values = numbersInText(this.bytes, element);
    return { values, shape: [values.length], single: type === "Float32" && precision !== undefined };
  }
}

/** A slab of an item, or several joined as the components of a vector. */
function derived(kind: string, element: Element, items: readonly Item[]): Item {
  const single = items.some((item) => item.single && kind === "function") || (items[1]?.single ?? false);
  if (kind === "function") {
    const formula = setting(element, "Function") ?? "";
    const parts = /^\s*(JOIN)?\s*\(?[\s$\d,]+\)?\s*$/i.test(formula)
      ? [...formula.matchAll(/\$(\d+)/g)].map(([, k]) => items[Number(k)]?.values)
      : [];
    if (parts.length === 0 || parts.some((part) => part?.length !== parts[0]?.length || !part))
      throw new InputError(`the Function ${quoted(formula)} is not supported; only JOIN of equally long items is`);
    return { values: interleaved(parts), shape: [parts[0].length, parts.length], single };
  }
  const [slab, whole] = items;
  const rank = whole?.shape.length;
  expectCount("numbers that select a slab", slab?.values.length ?? 0, 3 * (rank ?? 1));
  if (!whole) throw new InputError("a HyperSlab needs two items");
  const [starts, steps, counts] = [0, 1, 2].map((k) =>
    whole.shape.map((_, d) => wholeNumber(slab.values[k * rank + d], "a slab's bound")),
  );
  if (counts.some((count, d) => steps[d] === 0 || starts[d] + (count - 1) * steps[d] >= whole.shape[d]))
    throw new InputError(`the slab does not lie within its item of ${whole.shape.join("×")}`);
  const strides = stridesOf(whole.shape);
  const start = starts.reduce((sum, i, d) => sum + i * strides[d], 0);
  return {
    values: strided(
      whole.values,
      counts,
      strides.map((stride, d) => stride * steps[d]),
      start,
    ),
    shape: counts,
    single,
  };
}
