// `verify` notes the pictures that are new or changed, and `approve` makes them the references.
import { createHash } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { Results } from "../../reports/record.js";
import { readBytes } from "../formats/text.js";
import { writeAtomically } from "../formats/write.js";
import { choice, list, object, text } from "../suite/schema-parts.js";
import { readValidated } from "../suite/validate.js";

export const DEFAULT_OUT = "plumbline-out";

/** In the default folder even when the reports go elsewhere, so that a bare `approve` finds it. */
const PENDING = join(DEFAULT_OUT, "pending-images.json");
const PENDING_FORMAT = 1;

export interface Pending {
  readonly id: string;
  readonly candidate: string;
  /** Of the candidate, so that no other picture is approved in its place. */
  readonly sha256: string;
  readonly reference: string;
}

const SCHEMA = object(
  {
    version: choice("Of the format.", [PENDING_FORMAT]),
    images: list(
      object({ id: text(""), candidate: text(""), sha256: text(""), reference: text("") }, [
        "id",
        "candidate",
        "sha256",
        "reference",
      ]),
    ),
  },
  ["version", "images"],
);

const digest = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

function store(images: readonly Pending[]): void {
  if (images.length > 0) writeAtomically(PENDING, JSON.stringify({ version: PENDING_FORMAT, images }, null, 2));
  // Another verify may remove it first.
  else if (existsSync(PENDING)) rmSync(PENDING, { force: true });
}

/** Returns how many pictures now wait. A control's picture is meant to differ, so it never does. */
export function notePending({ checks }: Results, out: string): number {
  const images = checks.flatMap(({ id, cases }) =>
    cases.flatMap(({ evidence = [], control }) =>
      evidence.flatMap((item) => {
        if (item.type !== "image" || !item.candidate || control) return [];
        const candidate = relative(process.cwd(), resolve(out, item.candidate));
        return [{ id, candidate, sha256: digest(readBytes(candidate)), reference: item.reference }];
      }),
    ),
  );
  store(images);
  return images.length;
}

export function approve(prefixes: readonly string[]): Pending[] {
  const { images } = existsSync(PENDING)
    ? readValidated<{ images: Pending[] }>(PENDING, SCHEMA, PENDING_FORMAT).data
    : { images: [] };
  const matches = ({ id }: Pending, prefix: string): boolean =>
    images.some((image) => image.id === prefix) ? id === prefix : id.startsWith(prefix);
  const unknown = prefixes.find((prefix) => !images.some((image) => matches(image, prefix)));
  if (unknown !== undefined) {
    throw new InputError(
      `the last verify left no new or changed image for "${unknown}"${suggest(
        unknown,
        images.map(({ id }) => id),
      )}`,
    );
  }
  const chosen = images.filter((image) => prefixes.length === 0 || prefixes.some((prefix) => matches(image, prefix)));
  const pictures = chosen.map(({ candidate, sha256 }) => {
    const bytes = readBytes(candidate);
    if (digest(bytes) !== sha256)
      throw new InputError(`${candidate} has changed since the last verify here; verify again`);
    return bytes;
  });
  for (const [k, { reference }] of chosen.entries()) writeAtomically(reference, pictures[k]);
  store(images.filter((image) => !chosen.includes(image)));
  return chosen;
}
