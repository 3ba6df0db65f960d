import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { merge } from "../../harness/verify/merge.js";
import { shareOf } from "../../harness/verify/shard.js";
import { plumbline } from "../support/cli.js";
import { scratch, seeded } from "../support/environment.js";
import { answerSuite, projectOf } from "../support/suites.js";

describe("shards", () => {
  it("hold each check once, and differ in cost by no more than the dearest check", () => {
    const costs = fc.array(fc.double({ min: 0.01, max: 100, noNaN: true }), { minLength: 1, maxLength: 30 });
    fc.assert(
      fc.property(costs, fc.integer({ min: 1, max: 6 }), (seconds, count) => {
        const checks = seconds.map((_, k) => ({ id: `c${k}`, tier: "quick" }));
        const earlier = { checks: checks.map(({ id }, k) => ({ id, seconds: seconds[k] })) };
        const shares = Array.from({ length: count }, (_, k) =>
          shareOf(checks, ({ id }) => [{ parameters: { id } }], { index: k + 1, count, costs: earlier }),
        );
        expect(shares.flat()).to.have.members(checks);
        const loads = shares.map((share) => share.reduce((sum, check) => sum + seconds[checks.indexOf(check)], 0));
        expect(Math.max(...loads) - Math.min(...loads)).to.be.at.most(Math.max(...seconds) + 1e-9);
      }),
      seeded,
    );
  });

  it("give a fine mesh a shard of its own, without any times", () => {
    const checks = [8, 16, 512, 8, 32].map((n, k) => ({ id: `c${k}`, tier: "quick", n }));
    const runsOf = ({ id, n }) => [{ parameters: { id, n } }];
    expect(shareOf(checks, runsOf, { index: 1, count: 2 })).to.deep.equal([checks[2]]);
  });

  describe("merged", () => {
    let cwd;
    const at = (name) => join(cwd, name);
    const essence = ({ checks, claims }) => [checks.map(({ id, verdict }) => [id, verdict]), claims];
    before(() => {
      const checks = [1, 2, 3, 4].map((n) => ({
        id: `n${n}`,
        kind: "value",
        quantity: "answer",
        with: { n },
        max: 3,
        claim: n < 3 ? "s/a" : "s/b",
      }));
      const claims = ["a", "b"].map((id) => ({
        id: `s/${id}`,
        where: "1",
        statement: "It holds.",
        status: "reproduced",
      }));
      cwd = scratch({
        "plumbline.json": JSON.stringify({
          name: "s",
          claims: "claims.json",
          solver: { command: ["echo", "answer = {n}"] },
          checks,
        }),
        "claims.json": JSON.stringify({ version: 1, scheme: "s", citation: "A test", claims }),
      });
      for (const k of [1, 2])
        expect(plumbline(["verify", "--shard", `${k}/2`, "--out", `${k}`], { cwd }).stderr).to.equal("");
    });

    it("are the whole run, with the claims that no shard could show alone", () => {
      const whole = plumbline(["verify", "--json"], { cwd });
      const { status, json } = plumbline(["merge", "2", "1/results.json", "--json", "--out", "all"], { cwd });
      expect(essence(json)).to.deep.equal(essence(whole.json));
      expect(json.claims.map((claim) => claim.status)).to.deep.equal(["reproduced", "open"]);
      expect(status).to.equal(1);
    });

    it("are refused if one is missing, repeated or of another commit", () => {
      expect(() => merge([at("1")], at("x"))).to.throw("shard 2/2 is missing");
      expect(() => merge([at("1"), at("1"), at("2")], at("x"))).to.throw("is in both");
      writeFileSync(
        at("other.json"),
        readFileSync(at("2/results.json"), "utf8").replace('"commit":null', '"commit":"abc"'),
      );
      expect(() => merge([at("1"), at("other.json")], at("x"))).to.throw("differ in their commit");
    });

    it("are refused if one was interrupted", () => {
      const results = JSON.parse(readFileSync(at("2/results.json"), "utf8"));
      results.checks[0].verdict = results.checks[0].cases[0].verdict = "skipped";
      writeFileSync(at("cut.json"), JSON.stringify(results));
      expect(() => merge([at("1"), at("cut.json")], at("x"))).to.throw("cut.json was interrupted");
    });
  });

  describe("of different trees", () => {
    const suite = answerSuite({ a: { command: ["sh", "a.sh"] }, b: { command: ["sh", "a.sh", "b"] } });
    const git = (cwd, ...args) =>
      spawnSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], { cwd });
    for (const [what, inGit, change, words] of [
      [
        "a suite",
        false,
        (cwd) => writeFileSync(join(cwd, "plumbline.json"), JSON.stringify(suite).replace("42", "41")),
        "the suite file of s/a",
      ],
      ["a solver", false, (cwd) => appendFileSync(join(cwd, "a.sh"), "# more"), "the text of a.sh"],
      ["any tracked file", true, (cwd) => appendFileSync(join(cwd, "library"), "more"), "uncommitted changes"],
    ]) {
      it(`are refused when ${what} was edited in between`, () => {
        const cwd = projectOf(suite, { "a.sh": "echo answer = 42\n", library: "" });
        if (inGit) for (const args of [["init"], ["add", "."], ["commit", "-m", "one"]]) git(cwd, ...args);
        for (const k of [1, 2]) {
          if (inGit || k === 2) change(cwd);
          plumbline(["verify", "--shard", `${k}/2`, "--out", `${k}`], { cwd });
        }
        expect(() => merge([join(cwd, "1"), join(cwd, "2")], join(cwd, "x"))).to.throw(words);
      });
    }
  });
});
