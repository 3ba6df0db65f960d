import { join } from "node:path";
import sax from "sax";
import { readResults } from "../../harness/verify/read-results.js";
import { root } from "../support/environment.js";

/** Results as the first release stored them: every verdict, and every kind of evidence. */
export const STORED = join(root, "test/reports/format-1");
export const stored = () => readResults(STORED).results;

export const HOSTILE = `"'><img src=x onerror="window.ran=1"></script><script>window.ran=1</script>]]>&amp;`;

/** One check, its claim and its evidence, with this text wherever a user's text can be. */
export function named(text, verdict = "fail") {
  const levels = [1, 0.5].map((size) => ({ label: text, size, error: size ** 2 }));
  const evidence = [
    {
      type: "convergence",
      name: text,
      sizeName: text,
      levels,
      orders: [2],
      expected: 2,
      observed: 2,
      judged: [0, 1],
      diagnosis: text,
    },
    { type: "table", source: text, columns: [text, text], rows: [[text, { reference: -1, ours: -2, matches: false }]] },
    {
      type: "plot",
      xLabel: text,
      yLabel: text,
      logY: false,
      curves: [{ name: `${text}.`, style: "line", x: [0, 1], y: [0, 1] }],
    },
    { type: "image", state: "new", actual: "none.png", reference: text },
  ];
  const one = { verdict, message: text, label: text, parameters: { [text]: text }, evidence };
  const check = {
    id: text,
    suite: text,
    kind: text,
    claim: text,
    title: text,
    verdict,
    message: text,
    seconds: 1,
    selfReported: false,
    rerun: ["verify", text],
    cases: [one, one],
  };
  return {
    ...stored(),
    tier: text,
    started: text,
    environment: { plumbline: text, node: text, platform: text, cpu: text, cores: 1, commit: text, dirty: true },
    checks: [check],
    claims: [
      {
        id: text,
        status: "corrected",
        statement: text,
        where: text,
        citation: text,
        note: text,
        setup: text,
        accept: text,
        published: { columns: [text], rows: [[text]] },
        checks: [text],
      },
    ],
  };
}

/** Every element, in order. Throws unless the text is well-formed XML. */
export function elementsOf(xml) {
  if (/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(xml)) throw new Error("a forbidden character");
  const elements = [];
  const parser = sax.parser(true, { strictEntities: true });
  parser.onerror = (error) => {
    throw error;
  };
  parser.onopentag = ({ name, attributes }) => elements.push({ tag: name, ...attributes });
  parser.write(xml).close();
  return elements;
}
