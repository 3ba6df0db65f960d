import { expect } from "chai";
import fc from "fast-check";
import { printedIn } from "../../harness/run/printed.js";
import { seeded } from "../support/environment.js";
import { answerCheck, answerSuite, shell, verifySuite } from "../support/suites.js";

const DRESSES = [
  (pair) => pair,
  (pair) => `\x1b[31m${pair}\x1b[0m`,
  (pair) => `remeshing...${pair}`,
  (pair) => `[rank 0] ${pair}`,
  (pair) => `step 3 ${pair}`,
  (pair) => `INFO ${pair}`,
  (pair) => `t = 1e-3 ${pair}`,
  (pair) => `t=0.5,${pair},dt=0.1`,
  (pair) => `50%\r${pair}`,
  (pair) => `${pair}  WARNING: not conserved`,
  (pair) => `${pair} (kg)`,
  (pair) => `${pair}; done`,
];
const read = (text, prints = {}, parameters = {}) => printedIn(text, prints, parameters);

describe("printed values", () => {
  it("stay in their series in colour, after a prefix and before a remark", () => {
    const line = fc.tuple(fc.double({ noNaN: true }), fc.constantFrom(...DRESSES), fc.constantFrom(" = ", ": ", "="));
    fc.assert(
      fc.property(fc.array(line, { minLength: 1 }), (lines) => {
        const text = lines.map(([value, dress, sign]) => dress(`mass${sign}${value}`)).join("\n");
        expect(read(text).numbers.get("mass")).to.deep.equal(lines.map(([value]) => Number(`${value}`)));
      }),
      seeded,
    );
  });

  it("are not a number where the solver's format overflowed", () => {
    expect(read("mass = 1\nmass = ****** overflow\nmass = NaN (diverged)").numbers.get("mass")).to.deep.equal([
      1,
      NaN,
      NaN,
    ]);
  });

  it("leave alone another quantity of a longer name, prose, and the echo of a parameter", () => {
    const { numbers } = read("error = 1\nmax error = 5\nerror: see the log\nrun: n = 4\nlevel: n = 8", {}, { n: 8 });
    expect([...numbers]).to.deep.equal([["error", [1]]]);
  });

  it("are in doubt where a line may or may not belong, until prints settles it", () => {
    const text = "mass = 1\nmass = 1\nafter remeshing mass = 7.5";
    expect(read(text).numbers.has("mass")).to.equal(false);
    expect(read(text).doubts.get("mass")).to.include("after remeshing mass = 7.5");
    expect(read(text, { mass: "\nmass =" }).numbers.get("mass")).to.deep.equal([1, 1]);
    expect(read(text, { mass: "mass =" }).numbers.get("mass")).to.deep.equal([1, 1, 7.5]);
    expect(read("force = 1 2 3").doubts.get("force")).to.include("several numbers");
  });

  it("in doubt, or lost in a flood, are an error that names the cause", async () => {
    const { check } = await verifySuite(
      answerSuite(
        {
          doubt: shell("echo answer = 42; echo answer = 42; echo wrong answer = 1"),
          flood: shell("echo answer = 1; head -c 40000000 /dev/zero | tr '\\0' '\\n'; echo answer = 42"),
        },
        { checks: [answerCheck("doubt"), answerCheck("flood")] },
      ),
    );
    expect([check("doubt").verdict, check("flood").verdict]).to.deep.equal(["error", "error"]);
    expect(check("doubt").message).to.include("wrong answer = 1");
    expect(check("flood").message).to.include("printed too much");
  });
});
