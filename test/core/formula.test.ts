import { expect } from "chai";
import fc from "fast-check";
import { INFIX } from "../../harness/mms/infix.js";
import { oneLine } from "../../harness/mms/printer.js";
import { compileKernel, compilePointFunction } from "../../kernels/core/formula/compile.js";
import { derivative } from "../../kernels/core/formula/derivative.js";
import { nodesOf } from "../../kernels/core/formula/expression.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { entriesOf } from "../../kernels/core/formula/tensor.js";
import { seeded } from "../support/environment.js";

const at = (text, point = [0], options = {}) =>
  entriesOf(new Scope(options).parse(text)).map((entry) => compilePointFunction(entry)(...point));

const smooth = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("x", "y", "pi", "2", "0.5", "(1/3)", "(-3)"),
    fc.tuple(tie("formula"), fc.constantFrom("+", "-", "*"), tie("formula")).map(([a, op, b]) => `(${a}${op}${b})`),
    fc.tuple(fc.constantFrom("sin", "cos", "atan", "tanh", "-"), tie("formula")).map(([f, a]) => `${f}(${a})`),
    fc
      .tuple(
        fc.constantFrom(
          "log(@)",
          "sqrt(@)",
          "(1/@)",
          "(@^(-1.5))",
          "(@^x)",
          "exp(@)",
          "tan(@/3)",
          "asin(@/4)",
          "acos(@/4)",
        ),
        tie("formula"),
      )
      .map(([form, a]) => form.replace("@", `(2+sin(${a}))`)),
    fc
      .tuple(fc.constantFrom("sinh(@)", "cosh(@)", "atan2(@,2+x)"), tie("formula"))
      .map(([form, a]) => form.replace("@", `sin(${a})`)),
  ),
})).formula;

describe("formulas", () => {
  for (const [text, value] of [
    ["-2^2", -4],
    ["(-2)^2", 4],
    ["2^3^2", 512],
    ["2**-1", 0.5],
    ["2*-3^2", -18],
    ["8/2/2 - 1 - 1", 0],
    ["1/2*4", 2],
    ["1 < 2 && 3 >= 4 ? 5 : 6", 6],
    ["max(1, 7, 3) + [10, 20][1]", 27],
  ]) {
    it(`reads ${text} as ${value}`, () => expect(at(text)).to.deep.equal([value]));
  }

  it("derives the source of -u'' = f to the last digit", () => {
    const [f] = at("-div(grad(u))", [0.5], { definitions: { u: "sin(pi*x)" } });
    expect(f).to.be.closeTo(9.869604401089358, 1e-14);
  });

  it("keeps the identities of vector calculus", () => {
    const definitions = { v: ["sin(x*y)*z", "exp(z*x)", "y^3*cos(x+z)"], p: "x*y*sin(z)" };
    const zero = "curl(curl(v)) - grad(div(v)) + laplacian(v) + curl(grad(p)) + div(p*I) - grad(p)";
    for (const entry of at(zero, [0.3, 0.7, 1.1], { definitions })) expect(entry).to.be.closeTo(0, 1e-13);
  });

  it("takes dot(grad(v), v) as the convective derivative", () => {
    expect(at("dot(grad(v), v)", [2, 3], { definitions: { v: ["x*y", "x"] } })).to.deep.equal([22, 6]);
  });

  it("gives the axisymmetric Laplacian of r² + z² as 6, on the axis too", () => {
    const options = { coordinates: "axisymmetric", definitions: { u: "r^2 + z^2" } };
    for (const r of [0, 0.4]) expect(at("-laplacian(u)", [r, 1], options)[0]).to.be.closeTo(-6, 1e-13);
  });

  it("gives the axisymmetric vector Laplacian its -v/r² terms", () => {
    const options = { coordinates: "axisymmetric", definitions: { v: ["r^3", "r^3*z", "r^2"] } };
    for (const r of [0, 0.5]) {
      const found = at("laplacian(v)", [r, 2], options);
      for (const [i, value] of [8 * r, 16 * r, 4].entries()) expect(found[i]).to.be.closeTo(value, 1e-13);
    }
  });

  it("shares subexpressions, so that 40 doublings stay small", () => {
    const definitions = { a0: "sin(x)" };
    for (let k = 1; k <= 40; k++) definitions[`a${k}`] = `a${k - 1}*cos(a${k - 1})`;
    expect(nodesOf([new Scope({ definitions }).parseScalar("dx(a40)")]).length).to.be.below(400);
  });

  it("lets no condition hide a NaN", () => {
    const out = new Float64Array(1);
    compileKernel([new Scope({ variables: ["a"] }).parseScalar("a > 1 ? 1 : 0")], [["a"]])(out, [NaN]);
    expect(out[0]).to.be.NaN;
  });

  for (const [text, message] of [
    ["sine(x)", 'unknown function "sine"; did you mean "sin"?'],
    ["2x", "a product needs its *"],
    ["sin(x", "character 6"],
    ["0 < x < 1", "a < x && x < b"],
    ["[1, 2] + 1", "cannot join a vector of 2 and a scalar"],
    ["process.exit(1)", "a product needs its *"],
    ["constructor", 'unknown name "constructor"'],
    ["", "empty"],
    ["a", "circle: a → b → a"],
  ]) {
    it(`refuses "${text}"`, () => {
      expect(() => new Scope({ definitions: { a: "b", b: "a" } }).parse(text)).to.throw(message);
    });
  }

  it("differentiates as a difference quotient does", () => {
    const property = fc.property(smooth, (text) => {
      const expr = new Scope().parseScalar(text);
      const f = compilePointFunction(expr);
      const quotient = (f(0.3 + 1e-6, 0.8) - f(0.3 - 1e-6, 0.8)) / 2e-6;
      expect(compilePointFunction(derivative(expr, "x"))(0.3, 0.8)).to.be.closeTo(
        quotient,
        1e-6 * (1 + Math.abs(quotient)),
      );
    });
    fc.assert(property, { ...seeded, numRuns: 400 });
  });

  it("prints what it reads back", () => {
    const property = fc.property(smooth, (text) => {
      const [value] = at(text, [0.3, 0.8]);
      const [again] = at(oneLine(new Scope().parseScalar(text), INFIX), [0.3, 0.8]);
      expect(again).to.be.closeTo(value, 1e-12 * (1 + Math.abs(value)));
    });
    fc.assert(property, seeded);
  });

  it("answers any text with a formula or an input error", () => {
    const pieces = fc.constantFrom(..."x1.e+-*/^()[],<?:'!; ", "sin", "grad", "div", "curl", "dot", "**", "this");
    const property = fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      try {
        new Scope().parse(parts.join(""));
      } catch (error) {
        expect(error.name).to.equal("InputError");
      }
    });
    fc.assert(property, { ...seeded, numRuns: 3000 });
  });
});
