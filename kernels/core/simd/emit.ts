// Formulas as WebAssembly text, on pairs of doubles. Every tuned kernel is a list of such loops.
import { unrolledExponent } from "../formula/compile.js";
import { BINARY_FUNCTIONS, type Expr, nodesOf } from "../formula/expression.js";

/** Bytes in a pair of doubles. */
export const PAIR = 16;

/** A pointer that moves through memory: its first address as an i32 expression, and its step in each loop, innermost first. */
export interface Stream {
  readonly start: string;
  readonly steps: readonly number[];
}

/** A pair at `offset` bytes from a stream. With `via`, the stream holds there two addresses, one for each lane. */
export interface Slot {
  readonly stream: Stream;
  readonly offset: number;
  readonly via?: number;
}

export interface Loop {
  /** Turns of one or two loops, the inner first. The outermost may be an i32 expression. None may be 0. */
  readonly counts: readonly (number | string)[];
  /** Where each variable of the formulas is read. All reads come before the first write. */
  readonly inputs: ReadonlyMap<string, Slot>;
  readonly outputs: readonly (readonly [Slot, Expr])[];
}

const NATIVE = new Set(["add", "sub", "mul", "div", "neg", "sqrt", "abs", "floor", "min", "max"]);

/** Collects functions, and the constants and JavaScript functions that they need. */
export class ModuleText {
  /** Each stands as a pair in memory, from `constantsAt` on: loading one is cheaper than building it. */
  readonly constants: number[] = [];
  private readonly imports = new Set<string>();
  private readonly functions: string[] = [];
  private locals = { v128: 0, i32: 0 };

  constructor(private readonly constantsAt: number) {}

  /** Adds an exported function of i32 parameters. `body` may call `loop`. */
  define(name: string, parameters: readonly string[], body: () => readonly string[]): void {
    this.locals = { v128: 0, i32: 0 };
    const code = body();
    const declared = Object.entries(this.locals).flatMap(([type, count]) =>
      Array.from({ length: count }, (_, k) => `(local $${type}_${k} ${type})`),
    );
    this.functions.push(
      [
        `(func $${name} (export "${name}")`,
        ...parameters.map((p) => `(param $${p} i32)`),
        ...declared,
        ...code,
        ")",
      ].join("\n"),
    );
  }

  loop({ counts, inputs, outputs }: Loop): string {
    const pointers = new Map<Stream, string>();
    const pointerOf = (stream: Stream): string => {
      if (!pointers.has(stream)) pointers.set(stream, this.local("i32"));
      return `(local.get ${pointers.get(stream)})`;
    };
    const lane = ({ stream, via = 0 }: Slot, k: number): string =>
      `(i32.load offset=${via + 4 * k} ${pointerOf(stream)})`;
    const load = (slot: Slot): string =>
      slot.via === undefined
        ? `(v128.load offset=${slot.offset} ${pointerOf(slot.stream)})`
        : `(v128.load64_lane offset=${slot.offset} 1 ${lane(slot, 1)} (v128.load64_zero offset=${slot.offset} ${lane(slot, 0)}))`;
    const store = (slot: Slot, value: string): string =>
      slot.via === undefined
        ? `(v128.store offset=${slot.offset} ${pointerOf(slot.stream)} ${value})`
        : [0, 1].map((k) => `(v128.store64_lane offset=${slot.offset} ${k} ${lane(slot, k)} ${value})`).join("\n");

    // The engine keeps loads and stores in order, and spills what it has loaded early. So a constant is loaded where
    // it is used, and each result is stored as soon as it is known.
    const lines: string[] = [];
    const values = new Map<Expr, string>();
    const resultOf = (node: Expr): string => values.get(node) ?? this.operation(node, []);
    const evaluate = (node: Expr): void => {
      if (values.has(node) || node.op === "number") return;
      const name = this.local("v128");
      const input = node.op === "variable" ? inputs.get(node.name) : undefined;
      lines.push(`(local.set ${name} ${input ? load(input) : this.operation(node, node.args.map(resultOf))})`);
      values.set(node, `(local.get ${name})`);
    };
    for (const node of nodesOf(outputs.map(([, formula]) => formula))) if (node.op === "variable") evaluate(node);
    for (const [slot, formula] of outputs) {
      for (const node of nodesOf([formula])) evaluate(node);
      lines.push(store(slot, resultOf(formula)));
    }

    const nested = counts.reduce<string>((body, count, level) => {
      if (count === 1) return body;
      const left = this.local("i32");
      // The inner loop has moved the pointers already.
      const advance = Array.from(pointers, ([{ steps }, name]) => {
        const inner = (counts[level - 1] ?? 1) as number;
        const step = steps[level] - (inner === 1 ? 0 : steps[level - 1] * inner);
        return `(local.set ${name} (i32.add (local.get ${name}) (i32.const ${step})))`;
      });
      const again = `(br_if 0 (local.tee ${left} (i32.sub (local.get ${left}) (i32.const 1))))`;
      return [
        `(local.set ${left} ${typeof count === "number" ? `(i32.const ${count})` : count})`,
        "(loop",
        body,
        ...advance,
        again,
        ")",
      ].join("\n");
    }, lines.join("\n"));
    return [...Array.from(pointers, ([{ start }, name]) => `(local.set ${name} ${start})`), nested].join("\n");
  }

  /** `globals` are i32 imports from "env", as is the memory. Other imports come from "Math". */
  text(globals: readonly string[], shared: boolean): string {
    const arity = (name: string): string =>
      name === "pow" || BINARY_FUNCTIONS.some((f) => f === name) ? "f64 f64" : "f64";
    return [
      "(module",
      `(import "env" "memory" (memory 1 65536${shared ? " shared" : ""}))`,
      ...globals.map((name) => `(import "env" "${name}" (global $${name} i32))`),
      ...Array.from(
        this.imports,
        (name) => `(import "Math" "${name}" (func $Math.${name} (param ${arity(name)}) (result f64)))`,
      ),
      ...this.functions,
      ")",
    ].join("\n");
  }

  private local(type: "v128" | "i32"): string {
    return `$${type}_${this.locals[type]++}`;
  }

  private constant(value: number): string {
    const known = this.constants.indexOf(value);
    const index = known < 0 ? this.constants.push(value) - 1 : known;
    return `(v128.load offset=${this.constantsAt + PAIR * index} (i32.const 0))`;
  }

  /** The same meaning as in formula/compile.ts, down to a condition passing on a NaN: a mask of all ones is one. */
  private operation(node: Expr, args: readonly string[]): string {
    const [a, b, c] = args;
    const isNan = (x: string): string => `(f64x2.ne ${x} ${x})`;
    if (NATIVE.has(node.op)) return `(f64x2.${node.op} ${args.join(" ")})`;
    const power = node.op === "pow" ? unrolledExponent(node) : undefined;
    if (power !== undefined) {
      const product = Array<string>(Math.abs(power))
        .fill(a)
        .reduce((x, y) => `(f64x2.mul ${x} ${y})`);
      return power < 0 ? `(f64x2.div ${this.constant(1)} ${product})` : product;
    }
    switch (node.op) {
      case "variable":
        throw new Error(`the kernel has no input "${node.name}"`);
      case "number":
        return this.constant(node.value);
      case "pi":
        return this.constant(Math.PI);
      case "lt":
      case "le":
        return `(v128.or (v128.and (f64x2.${node.op} ${a} ${b}) ${this.constant(1)}) (v128.or ${isNan(a)} ${isNan(b)}))`;
      case "select":
        return `(v128.or (v128.bitselect ${c} ${b} (f64x2.eq ${a} ${this.constant(0)})) ${isNan(a)})`;
      default: {
        this.imports.add(node.op);
        const inLane = (k: number): string =>
          `(call $Math.${node.op} ${args.map((arg) => `(f64x2.extract_lane ${k} ${arg})`).join(" ")})`;
        return `(f64x2.replace_lane 1 (f64x2.splat ${inLane(0)}) ${inLane(1)})`;
      }
    }
  }
}
