import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { readText } from "../harness/formats/text.js";
import { packageRoot } from "../harness/package.js";
import { type Claim, readClaims } from "../harness/suite/claims.js";
import { suiteFilesIn } from "../harness/suite/discover.js";
import { SUITE_SCHEMA } from "../harness/suite/schema.js";
import { checksOf, readSuite } from "../harness/suite/suite.js";

const STATUSES = ["reproduced", "consistent", "corrected", "differs", "open"];

const cell = (text: string): string => text.replace(/[|*_<]/g, "\\$&");
const table = (head: readonly string[], rows: readonly (readonly (string | number)[])[]): string =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

/** The page with the text between its two marks replaced. */
function filled(page: string, mark: string, text: string): [string, string] {
  const file = join(packageRoot, page);
  const pattern = new RegExp(`(<!-- ${mark} -->).*(<!-- /${mark} -->)`, "s");
  if (!pattern.test(readText(file))) throw new Error(`${page} lacks the marks <!-- ${mark} --> and <!-- /${mark} -->`);
  return [file, readText(file).replace(pattern, (_, start, end) => `${start}\n${text}\n${end}`)];
}

/** The schema, each scheme's table of claims, and the README's totals: the statuses of a full tier that passes. */
export function generatedFiles(): Map<string, string> {
  const checks = checksOf(suiteFilesIn(packageRoot).map(readSuite)).filter(
    ({ tier, spec }) => tier !== "paper" && !spec.skip,
  );
  const statusOf = ({ id, status }: Claim): string => (checks.some(({ claim }) => claim?.id === id) ? status : "open");
  const folder = join(packageRoot, "references/claims");
  const schemes = readdirSync(folder)
    .sort()
    .map((file) => ({ name: basename(file, ".json"), claims: readClaims(join(folder, file)) }));
  const pages = schemes.map(({ name, claims }) => {
    const rows = claims.map((claim) => [
      `\`${basename(claim.id)}\``,
      cell(claim.where),
      statusOf(claim),
      cell([claim.statement, claim.note && `Note: ${claim.note}`].filter(Boolean).join(" ")),
    ]);
    return filled(`docs/schemes/${name}.md`, "claims", table(["claim", "where", "status", "the paper says"], rows));
  });
  const totals = schemes.map(({ name, claims }) => [
    `[${name}](docs/schemes/${name}.md)`,
    ...STATUSES.map((status) => claims.filter((claim) => statusOf(claim) === status).length),
  ]);
  return new Map([
    [join(packageRoot, "suite.schema.json"), `${JSON.stringify(SUITE_SCHEMA, null, 1)}\n`],
    ...pages,
    filled("README.md", "totals", table(["scheme", ...STATUSES], totals)),
  ]);
}
