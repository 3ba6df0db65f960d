import { resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import type { Parameter, Parameters } from "../../kernels/core/solver.js";

export const BAD_USAGE = 2;

export interface CommonOptions {
  readonly json?: boolean;
}

export const command = (name: string, description: string): Command =>
  new Command(name).description(description).option("--json", "print one JSON document");

export interface Response {
  readonly json: unknown;
  readonly text: () => string;
  /** 0 unless given. */
  readonly status?: number;
}

export function respond({ json }: CommonOptions, response: Response): void {
  console.log(json ? JSON.stringify(response.json, null, 2) : response.text());
  process.exitCode = response.status ?? 0;
}

export function numberOption(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function positiveOption(text: string): number {
  if (numberOption(text) <= 0) throw new InvalidArgumentError("It must be above 0.");
  return Number(text);
}

export function countOption(text: string): number {
  if (!Number.isInteger(positiveOption(text))) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** Collects an option that repeats as name=text. */
export function assignmentOption(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const match = /^\s*([A-Za-z_]\w*)\s*=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("It must have the form name=value.");
  if (Object.hasOwn(earlier, match[1])) throw new InvalidArgumentError(`${match[1]} is given twice.`);
  return { ...earlier, [match[1]]: match[2].trim() };
}

function parameterOf(text: string): Parameter {
  if (text === "true" || text === "false") return text === "true";
  // A path on the command line is relative to the shell's folder, not the suite's.
  if (/\.msh$/i.test(text)) return resolve(text);
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** What `--set` collected, as a suite's parameters. */
export const parametersOf = (set: Readonly<Record<string, string>> = {}): Parameters =>
  Object.fromEntries(Object.entries(set).map(([name, text]) => [name, parameterOf(text)]));

/** Collects an option that repeats. */
export const listOption = (text: string, earlier: string[] = []): string[] => [...earlier, text];
