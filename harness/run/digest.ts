import { createHash } from "node:crypto";

/** SHA-256 in hexadecimal; with `digits`, only its start. */
export const digestOf = (data: string | Buffer, digits?: number): string =>
  createHash("sha256").update(data).digest("hex").slice(0, digits);
