// Changes to the formulas that a solver is handed, which leave the truth as it is.
import { type Expr, nodesOf, number, type Operator, rebuild, variable } from "../../kernels/core/formula/expression.js";

type Node = number | string | readonly [Operator, ...number[]];

/** Plain data, as part of a run. */
export interface Handed {
  /** A graph of formulas: numbers, variables, and operators on earlier nodes. */
  readonly nodes: readonly Node[];
  /** For each function's name, the node that is added to it. */
  readonly added: Readonly<Record<string, number>>;
  /** The truth is taken this much later than the field's time. */
  readonly lag?: number;
}

export function handedOf(added: ReadonlyMap<string, Expr>, lag?: number): Handed {
  const index = new Map(nodesOf([...added.values()]).map((node, k) => [node, k]));
  const indexOf = (node: Expr): number => index.get(node) as number;
  const nodes = Array.from(index.keys(), (node): Node => {
    if (node.op === "number") return node.value;
    return node.op === "variable" ? node.name : [node.op, ...node.args.map(indexOf)];
  });
  return { nodes, added: Object.fromEntries(Array.from(added, ([name, expr]) => [name, indexOf(expr)])), lag };
}

export function addedBy({ nodes, added }: Handed = { nodes: [], added: {} }): Map<string, Expr> {
  const built: Expr[] = [];
  for (const node of nodes) {
    if (typeof node !== "object") built.push(typeof node === "number" ? number(node) : variable(node));
    else
      built.push(
        rebuild(
          node[0],
          node.slice(1).map((k) => built[k as number]),
        ),
      );
  }
  return new Map(Object.entries(added).map(([name, k]) => [name, built[k]]));
}
