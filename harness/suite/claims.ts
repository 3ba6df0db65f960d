import type { ClaimStatus } from "../../reports/record.js";
import { choice, list, object, type Schema, text } from "./schema-parts.js";
import type { TableData } from "./spec.js";
import { readValidated } from "./validate.js";

const CLAIMS_FORMAT = 1;

export interface Claim {
  readonly id: string;
  readonly where: string;
  readonly statement: string;
  readonly setup?: string;
  readonly accept?: string;
  /** What its checks would show. A run gives it this status only if they all pass. */
  readonly status: Exclude<ClaimStatus, "open">;
  readonly note?: string;
  readonly published?: TableData;
  /** Figures that the paper does not print, from an independent program. */
  readonly recomputed?: TableData;
  readonly citation: string;
}

const TABLE = object({ columns: list({ type: "string" }), rows: list(list({})) }, ["columns", "rows"]);

const SCHEMA: Schema = object(
  {
    version: choice("Of the format.", [CLAIMS_FORMAT]),
    scheme: text("Name of the suite."),
    citation: text("The paper."),
    claims: list(
      object(
        {
          id: text("As checks name it."),
          where: text("In the paper."),
          statement: text("What the paper says."),
          setup: text("What is run."),
          accept: text("What must come out."),
          status: choice("What the checks would show.", ["reproduced", "consistent", "corrected", "differs"]),
          note: text("The reason for any status but reproduced."),
          published: TABLE,
          recomputed: TABLE,
        },
        ["id", "where", "statement", "status"],
      ),
    ),
  },
  ["version", "citation", "claims"],
);

export function readClaims(file: string): Claim[] {
  const { data, place } = readValidated<{ citation: string; claims: Omit<Claim, "citation">[] }>(
    file,
    SCHEMA,
    CLAIMS_FORMAT,
  );
  return data.claims.map((claim, k) => {
    if (claim.status !== "reproduced" && !claim.note)
      place.at("claims", k).fail(`a claim that is ${claim.status} needs a note saying why`);
    return { ...claim, citation: data.citation };
  });
}
