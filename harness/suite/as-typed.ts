// YAML reads 007 and 1.10 as the numbers 7 and 1.1. A program must get them as they were typed.
import { type Document, isAlias, isCollection, isPair, isScalar, Scalar, visit } from "yaml";

const WORD_KEYS = ["command", "steps", "build", "env"];
const SOLVER_KEYS = ["solver", "kernel", "<<"];

export function keepArgumentsAsTyped(document: Document): void {
  const copyAsText = (given: unknown, depth: number): unknown => {
    const node = isAlias(given) ? given.resolve(document) : given;
    if (isScalar(node) && ["number", "boolean"].includes(typeof node.value) && node.source !== String(node.value))
      return Object.assign(new Scalar(node.source), { range: node.range });
    if (isCollection(node) && depth > 0) {
      for (const [k, item] of node.items.entries()) {
        const value = isPair(item) ? item.value : item;
        // An anchored number is used elsewhere too, as a number.
        if (isScalar(value) && value.anchor) continue;
        if (isPair(item)) item.value = copyAsText(value, depth - 1);
        else node.items[k] = copyAsText(value, depth - 1);
      }
    }
    return given;
  };
  const keyOf = (node: unknown): string => (isPair(node) && isScalar(node.key) ? String(node.key.source) : "");
  visit(document, {
    Pair(_, pair, path) {
      const [holder, map] = path.slice(-2);
      const isOfSolver =
        SOLVER_KEYS.includes(keyOf(holder)) || keyOf(path.at(-4)) === "benchmarks" || (isCollection(map) && map.anchor);
      if (isOfSolver && WORD_KEYS.includes(keyOf(pair))) copyAsText(pair.value, 2);
    },
  });
}
