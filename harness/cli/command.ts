import { Command, InvalidArgumentError } from "commander";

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

/** Collects an option that repeats. */
export const listOption = (text: string, earlier: string[] = []): string[] => [...earlier, text];
