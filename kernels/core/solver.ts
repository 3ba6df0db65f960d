// What a solver is. Built-in schemes and users' modules have this one interface.
import { InputError } from "./errors.js";
import type { Field } from "./field/field.js";
import type { PointFunction } from "./formula/compile.js";
import type { Mesh } from "./mesh/mesh.js";
import { suggest } from "./suggest.js";

export type Parameter = number | string | boolean;
export type Parameters = Readonly<Record<string, Parameter>>;

export interface Problem {
  readonly parameters: Parameters;
  /** Initial, boundary and source data of (x, y, z, t). A vector v comes as v_x, v_y, … */
  readonly functions: Readonly<Record<string, PointFunction>>;
  /** For each parameter that names a Gmsh file (`.msh`), its mesh. */
  readonly meshes?: Readonly<Record<string, Mesh>>;
}

export interface Solution {
  /** Fields that hold an array of the same name are its snapshots in time; the last is the result. */
  readonly fields?: readonly Field[];
  /** Lists of numbers: a history, a spectrum. One named `time` is the axis of those of its length. */
  readonly series?: Readonly<Record<string, ArrayLike<number>>>;
  readonly values?: Readonly<Record<string, number>>;
}

/** Throws a `Breakdown` where it cannot go on. */
export type Solver = (problem: Problem) => Solution | Promise<Solution>;

/** A kernel that is ready to be timed. */
export interface Workload {
  /** The timed part. Every call does the same work. */
  run(): void;
  /** What the calls have computed. The suite checks it, so that a wrong kernel or dead code cannot win. */
  result(): Solution;
  /** Work in one call, counted in the benchmark's unit. */
  readonly work?: number;
  /** Nodes of the mesh, where the time for each is worth reporting. */
  readonly nodes?: number;
  /** Calls that make one whole run, for a kernel that marches in time: all are timed before `result` is read. */
  readonly calls?: number;
  dispose?(): void;
}

export type Benchmark = (problem: Problem) => Workload | Promise<Workload>;

export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
}

/** Reads a problem's parameters and data, and says which one is missing or out of range. */
export class Inputs {
  constructor(private readonly problem: Problem) {}

  has(name: string): boolean {
    return Object.hasOwn(this.problem.parameters, name);
  }

  private parameter(name: string): Parameter {
    if (!this.has(name)) throw new InputError(`the parameter "${name}" is missing`);
    return this.problem.parameters[name];
  }

  number(name: string, { min = -Infinity, max = Infinity, above = -Infinity }: Range = {}): number {
    const value = this.parameter(name);
    const refuse = (rule: string): never => {
      throw new InputError(`the parameter "${name}" must be ${rule}, not ${value}`);
    };
    if (typeof value !== "number" || !Number.isFinite(value)) return refuse("a number");
    if (value < min) refuse(`at least ${min}`);
    if (value > max) refuse(`at most ${max}`);
    if (value <= above) refuse(`above ${above}`);
    return value;
  }

  integer(name: string, range?: Range): number {
    const value = this.number(name, range);
    if (!Number.isInteger(value)) throw new InputError(`the parameter "${name}" must be a whole number, not ${value}`);
    return value;
  }

  flag(name: string): boolean {
    const value = this.parameter(name);
    if (typeof value !== "boolean") throw new InputError(`the parameter "${name}" must be true or false, not ${value}`);
    return value;
  }

  text(name: string): string {
    return String(this.parameter(name));
  }

  choice<T extends string>(name: string, choices: readonly T[]): T {
    const value = this.text(name);
    if (choices.includes(value as T)) return value as T;
    throw new InputError(`the parameter "${name}" cannot be "${value}"${suggest(value, choices)}`);
  }

  /** The entry of the table that the parameter names. */
  pick<T>(name: string, table: Readonly<Record<string, T>>): T {
    return table[this.choice(name, Object.keys(table))];
  }

  /** The user's mesh, unless the parameter is absent or empty. */
  optionalMesh(name: string): Mesh | undefined {
    if (!this.has(name) || this.text(name) === "") return undefined;
    const mesh = this.problem.meshes?.[name];
    if (!mesh) throw new InputError(`the parameter "${name}" must name a Gmsh file (.msh), not "${this.text(name)}"`);
    return mesh;
  }

  optionalFunction(name: string): PointFunction | undefined {
    return Object.hasOwn(this.problem.functions, name) ? this.problem.functions[name] : undefined;
  }

  function(name: string): PointFunction {
    const found = this.optionalFunction(name);
    if (!found) throw new InputError(`the suite gives no function "${name}"`);
    return found;
  }
}
