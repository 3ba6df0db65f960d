// The part of XPath and XInclude that writers of XDMF use.
import { InputError } from "../../../../kernels/core/errors.js";
import { quoted } from "../cursor.js";
import type { Element } from "../vtk/xml-tree.js";

const STEP = /(\/\/?)([\w:*]+)((?:\[[^\]]*\])*)/y;

function descendants(top: Element): Element[] {
  const all: Element[] = [];
  for (const pending = [top]; pending.length > 0; ) {
    const element = pending.pop() as Element;
    all.push(element);
    for (const child of element.children.toReversed()) pending.push(child);
  }
  return all;
}

function filtered(elements: readonly Element[], test: string): Element[] {
  if (/^\d+$/.test(test)) return elements.slice(Number(test) - 1, Number(test));
  const choices = test.split(/\s+or\s+/).map((choice): ((element: Element) => boolean) => {
    const [, name] = /^self::(\w+)$/.exec(choice) ?? [];
    const [, key, value] = /^@(\w+)\s*=\s*["'](.*)["']$/.exec(choice) ?? [];
    if (!name && !key) throw new InputError(`the XPath test ${quoted(test)} is not supported`);
    return (element) => (name ? element.name === name : element.attributes[key] === value);
  });
  return elements.filter((element) => choices.some((choice) => choice(element)));
}

/** At least one element. */
export function select(root: Element, pointer: string): Element[] {
  const path = pointer
    .trim()
    .replace(/^xpointer\((.*)\)$/s, "$1")
    .replace(/^element\((.*)\)$/s, (_, places: string) => places.replace(/\d+/g, "*[$&]"))
    .trim();
  let found: Element[] = [{ name: "", attributes: {}, children: [root], offset: 0, text: [] }];
  for (STEP.lastIndex = 0; STEP.lastIndex < path.length; ) {
    const [, slashes, name, tests] = STEP.exec(path) ?? [];
    if (!name) throw new InputError(`the XPath ${quoted(path)} is not supported`);
    found = (slashes === "//" ? [...new Set(found.flatMap(descendants))] : found).flatMap(({ children }) =>
      [...tests.matchAll(/\[([^\]]*)\]/g)].reduce(
        (elements, [, test]) => filtered(elements, test.trim()),
        children.filter((child) => name === "*" || child.name === name),
      ),
    );
  }
  if (found.length === 0 || path === "") throw new InputError(`the XPath ${quoted(path)} finds nothing`);
  return found;
}
