/** A mistake in what the user supplied. The message names the file, the place and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export interface Whereabouts {
  readonly time?: number;
  readonly place?: string;
}

/** A state that a solver cannot continue from: a negative depth, a tangled mesh, a singular matrix. */
export class Breakdown extends Error {
  override readonly name = "Breakdown";

  constructor(cause: string, { time, place }: Whereabouts = {}) {
    const when = time === undefined ? "" : ` at t = ${Number(time.toPrecision(6))}`;
    super(`${cause}${when}${place === undefined ? "" : ` in ${place}`}`);
  }
}

// Tested by name: a solver module may hold its own copy of these classes.
export const isInputError = (error: unknown): error is InputError => (error as Error)?.name === "InputError";
export const isBreakdown = (error: unknown): error is Breakdown => (error as Error)?.name === "Breakdown";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs `work`, and puts `place` before the message of any input error from it. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${place}: ${error.message}`) : error;
  }
}
