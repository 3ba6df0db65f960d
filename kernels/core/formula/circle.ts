// A gradient needs the sine and the cosine of one angle. From a table and a short series, both cost less than one of Math's.

const QUARTER = 256;
const STEPS = 4 * QUARTER;
/** A step in two parts, of which the first has an exact product with a count below 2^20 (Cody and Waite). */
const [HIGH, LOW] = [1.5707963267341256 / QUARTER, 6.077100506506192e-11 / QUARTER];
const LARGEST_ANGLE = 6000;

/** Taken within an eighth of a turn, where the angle is rounded least. */
function sineAt(step: number): number {
  if (step >= 2 * QUARTER) return -sineAt(step - 2 * QUARTER);
  const folded = Math.min(step, 2 * QUARTER - step);
  const angle = (steps: number): number => steps * HIGH + steps * LOW;
  return 2 * folded <= QUARTER ? Math.sin(angle(folded)) : Math.cos(angle(QUARTER - folded));
}

/** At each step of a turn and a quarter, so that a cosine stands a quarter after its sine. */
export const sineTable = (): Float64Array => new Float64Array(STEPS + QUARTER).map((_, step) => sineAt(step));

const writtenOut = (a: string): string => `
  let sin${a}, cos${a};
  if (Math.abs(${a}) < ${LARGEST_ANGLE}) {
    const steps = Math.floor(${a} * ${STEPS / (2 * Math.PI)} + 0.5), at = steps & ${STEPS - 1};
    const r = ${a} - steps * ${HIGH} - steps * ${LOW}, square = r * r;
    const rise = r + r * square * (square * ${1 / 120} - ${1 / 6}), fall = square * (0.5 - square * ${1 / 24});
    const sine = sines[at], cosine = sines[at + ${QUARTER}];
    sin${a} = sine + (cosine * rise - sine * fall);
    cos${a} = cosine - (sine * rise + cosine * fall);
  } else {
    sin${a} = Math.sin(${a});
    cos${a} = Math.cos(${a});
  }`;

/** To stand before the statements below, with the table under the name `sines`. A number passed to `turn` would be boxed. */
export const CIRCLE_PRELUDE = `
  const circle = new Float64Array(2);
  function turn() { const a = circle[0]; ${writtenOut("a")} circle[0] = sina; circle[1] = cosa; }`;

/** The engine does not optimise a very long function, so the later angles of a series make a call. */
const MOST_WRITTEN_OUT = 6;

/** Statements that define `sin${a}` and `cos${a}` within 3e-16 of Math's values, after `earlier` other angles. */
export const sineAndCosine = (a: string, earlier: number): string =>
  earlier < MOST_WRITTEN_OUT
    ? writtenOut(a)
    : `circle[0] = ${a}; turn(); const sin${a} = circle[0], cos${a} = circle[1];`;
