import { InputError } from "../../../../kernels/core/errors.js";
import { type Cursor, quoted } from "../cursor.js";
import type { GmshMesh } from "./mesh.js";

/** The $PhysicalNames and $Entities sections of a file. */
export class PhysicalGroups {
  private readonly names = new Map<string, string>();
  /** Each entity's first group. Version 2 has no entities: its elements name the group themselves. */
  private groupOfEntity?: Map<string, number>;

  /** This section is text even in a binary file. */
  readNames(cursor: Cursor): void {
    for (let left = cursor.count("the count"); left > 0; left--) {
      const key = `${cursor.number()} ${cursor.number()}`;
      const line = cursor.line();
      const name = /^"(.*)"$/.exec(line)?.[1];
      if (name === undefined) throw new InputError(`expected a name in quotes, but found ${quoted(line)}`);
      this.names.set(key, name);
    }
  }

  readEntities(cursor: Cursor, mesh: GmshMesh): void {
    this.groupOfEntity = new Map();
    const counts = [mesh.size(), mesh.size(), mesh.size(), mesh.size()];
    for (const [dimension, count] of counts.entries()) {
      for (let k = 0; k < count; k++) {
        const entity = mesh.int();
        cursor.numbers(dimension === 0 ? 3 : 6, "Float64");
        const groups = cursor.numbers(mesh.size(), "Int32");
        if (groups.length > 0) this.groupOfEntity.set(`${dimension} ${entity}`, Math.abs(groups[0]));
        if (dimension > 0) cursor.numbers(mesh.size(), "Int32");
      }
    }
  }

  /** A group without a name goes by its number. */
  nameOf(dimension: number, owner: number): string | undefined {
    const group = this.groupOfEntity ? this.groupOfEntity.get(`${dimension} ${owner}`) : owner;
    return group ? (this.names.get(`${dimension} ${group}`) ?? String(group)) : undefined;
  }
}
