import { InputError } from "../../../../kernels/core/errors.js";
import type { Cursor } from "../cursor.js";
import { limited } from "../limits.js";
import { expectCount, List, wholeNumber } from "../numbers.js";
import { type ElementType, elementType } from "./element-types.js";

/** Tags up to this many times their count are looked up in an array. */
const DENSE_SPREAD = 8;

/** Finds the row of a node or an element from its tag. */
class Tags {
  private readonly dense = new List(Int32Array);
  private readonly sparse = new Map<number, number>();
  private count = 0;

  constructor(private readonly noun: string) {}

  add(tag: number, row: number): void {
    const { dense, sparse } = this;
    if (this.find(wholeNumber(tag, "a tag")) >= 0) throw new InputError(`${this.noun} ${tag} is defined twice`);
    if (tag < DENSE_SPREAD * ++this.count) {
      while (dense.length <= tag) dense.push(-1);
      dense.set(tag, row);
    } else {
      limited("Gmsh tags with wide gaps between them", sparse.size + 1);
      sparse.set(tag, row);
    }
  }

  rowOf(tag: number): number {
    const row = this.find(tag);
    if (row < 0) throw new InputError(`there is no ${this.noun} ${tag}`);
    return row;
  }

  private find(tag: number): number {
    const row = this.dense.get(tag) ?? -1;
    return row >= 0 ? row : (this.sparse.get(tag) ?? -1);
  }
}

/** The $Nodes and $Elements sections of a file. */
export class GmshMesh {
  readonly points = new List(Float64Array);
  readonly connectivity = new List(Int32Array);
  readonly types: ElementType[] = [];
  /** For each element: in version 2 its first physical group, in version 4 its entity. */
  readonly owners = new List(Int32Array);
  readonly nodeTags = new Tags("node");
  readonly elementTags = new Tags("element");

  constructor(
    private readonly cursor: Cursor,
    private readonly sizeType: "Int32" | "UInt64",
  ) {}

  /** An empty mesh that reads on in the same file. */
  blank(): GmshMesh {
    return new GmshMesh(this.cursor, this.sizeType);
  }

  readNodes2(parametric: boolean): void {
    const { cursor } = this;
    for (let left = limited("points", this.countLine()); left > 0; left--) {
      this.nodeTags.add(this.int(), this.points.length / 3);
      this.readPoint();
      if (!parametric) continue;
      const [dimension] = [this.int(), this.int()];
      if (dimension < 3) cursor.numbers(wholeNumber(dimension, "a dimension"), "Float64");
    }
  }

  readNodes4(): void {
    this.readBlocks("points", (dimension, parametric, count) => {
      const first = this.points.length / 3;
      for (let k = 0; k < count; k++) this.nodeTags.add(this.size(), first + k);
      for (let k = 0; k < count; k++) {
        this.readPoint();
        if (parametric) this.cursor.numbers(dimension, "Float64");
      }
    });
  }

  readElements2(): void {
    const total = limited("cells", this.countLine());
    let read = 0;
    while (read < total) {
      // A binary file heads each run of like elements with their type, count and number of labels.
      const run = this.cursor.binary ? [this.int(), this.int(), this.int()] : undefined;
      for (let left = run ? wholeNumber(run[1], "a count of elements") : 1; left > 0; left--, read++) {
        const tag = this.int();
        const type = elementType(run ? run[0] : this.int());
        const labels = run ? run[2] : this.int();
        this.owners.push(labels > 0 ? this.int() : 0);
        for (let k = 1; k < labels; k++) this.int();
        this.readElement(type, "Int32");
        this.dropRepeat();
        this.elementTags.add(tag, this.types.length - 1);
      }
    }
    expectCount("elements", read, total);
  }

  readElements4(): void {
    this.readBlocks("cells", (_, type, count, entity) => {
      for (let k = 0; k < count; k++) {
        this.owners.push(entity);
        this.elementTags.add(this.size(), this.types.length);
        this.readElement(elementType(type), this.sizeType);
      }
    });
  }

  private readBlocks(
    what: "points" | "cells",
    read: (dimension: number, flag: number, count: number, entity: number) => void,
  ): void {
    const [blocks, total] = [this.size(), limited(what, this.size()), this.size(), this.size()];
    let found = 0;
    for (let block = 0; block < blocks; block++) {
      const dimension = wholeNumber(this.int(), "a dimension");
      const [entity, flag, count] = [this.int(), this.int(), this.size()];
      found = limited(what, found + count);
      read(dimension, flag, count, entity);
    }
    expectCount(what === "points" ? "nodes" : "elements", found, total);
  }

  private readPoint(): void {
    for (let d = 0; d < 3; d++) {
      const coordinate = this.cursor.value("Float64");
      if (!Number.isFinite(coordinate)) throw new InputError(`a node has the coordinate ${coordinate}`);
      this.points.push(coordinate);
    }
  }

  private readElement(type: ElementType, tagType: "Int32" | "UInt64"): void {
    for (let k = 0; k < type.size; k++) this.connectivity.push(this.nodeTags.rowOf(this.cursor.value(tagType)));
    this.types.push(type);
  }

  /** Version 2 writes an element once for each physical group that it is in, one after the other. */
  private dropRepeat(): void {
    const { types, connectivity } = this;
    const { size } = types[types.length - 1];
    if (types[types.length - 1] !== types[types.length - 2]) return;
    for (let k = connectivity.length - size; k < connectivity.length; k++)
      if (connectivity.get(k) !== connectivity.get(k - size)) return;
    types.pop();
    this.owners.length--;
    connectivity.length -= size;
  }

  private countLine(): number {
    const count = this.cursor.count("the count");
    if (this.cursor.binary) this.cursor.line();
    return count;
  }

  int(): number {
    return this.cursor.value("Int32");
  }

  size(): number {
    return wholeNumber(this.cursor.value(this.sizeType), "a count or a tag");
  }
}
