import { closest, distance } from "fastest-levenshtein";

const LONGEST_LIST = 12;

/** The end of a message about an unknown name: the nearest valid one, or the choice when none is near. */
export function suggest(name: string, valid: Iterable<string>): string {
  const names = [...valid];
  if (names.length === 0) return "";
  const nearest = names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? closest(name, names);
  const isNear = distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(1, name.length / 2);
  if (isNear) return `; did you mean "${nearest}"?`;
  return names.length <= LONGEST_LIST ? `; choose from ${names.join(", ")}` : `; the nearest is "${nearest}"`;
}
