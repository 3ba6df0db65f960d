// The one way in which text enters HTML, SVG and XML.
import { readable } from "./wording.js";

class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** Most text is printable ASCII with nothing to escape. */
const NEEDS_CARE = /[^ !#-%(-;=?-~]/;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  if (content === false || content === null || content === undefined) return "";
  const text = String(content);
  if (!NEEDS_CARE.test(text)) return text;
  // An XML parser would turn a bare newline or tab in an attribute into a space.
  return readable(text).replace(/[&<>"'\n\t]/g, (sign) => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`);
}

/** Escapes every value that is not itself markup. Lists are joined; false, null and undefined leave nothing. */
export const markup = (parts: TemplateStringsArray, ...values: Content[]): Markup =>
  new Markup(parts.reduce((source, part, k) => source + sourceOf(values[k - 1]) + part));

/** For our own constant style sheet and script alone. */
export const verbatim = (source: string): Markup => new Markup(source);
