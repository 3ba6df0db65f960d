import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "chai";
import { installCommand } from "../support/cli.js";
import { needProgram, root, scratch, textIn } from "../support/environment.js";

const blocksOf = (page, language) =>
  Array.from(
    textIn(join(root, page)).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")),
    ([, text]) => text,
  );

/** Runs a page's lines as they stand, with `plumbline` on the PATH. */
function shell(script, cwd) {
  const bin = dirname(installCommand());
  const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], {
    cwd,
    env: { ...process.env, PATH: bin + delimiter + process.env.PATH },
    encoding: "utf8",
  });
  expect(status, stdout + stderr).to.equal(0);
  return stdout;
}

function example(test, language, program) {
  needProgram(test, program);
  const folder = scratch();
  cpSync(join(root, "examples", language), folder, { recursive: true });
  return folder;
}

describe("the manual's examples", () => {
  it("factor.md", () => {
    const history = (factor) => `residual\n${Array.from({ length: 12 }, (_, k) => factor ** k).join("\n")}\n`;
    const files = { "n16.csv": history(0.09), "n32.csv": history(0.1), "n64.csv": history(0.1) };
    const cwd = scratch({ "laplace.yaml": blocksOf("docs/factor.md", "yaml")[0], ...files });
    expect(shell(blocksOf("docs/factor.md", "sh").join(""), cwd))
      .to.contain("0.074")
      .and.to.contain("independent of the mesh");
  });

  it("ci.md", function () {
    expect(shell(blocksOf("docs/ci.md", "sh")[0], example(this, "c", "cc"))).to.contain("2 checks");
  });

  it("challenge.md", function () {
    const cwd = example(this, "python", "python3");
    writeFileSync(
      join(cwd, "plumbline.yaml"),
      textIn(join(cwd, "plumbline.yaml")) + blocksOf("docs/challenge.md", "yaml")[0],
    );
    expect(shell("plumbline challenge", cwd)).to.contain("1 caught");
  });

  it("exact.md", () => {
    expect(shell(blocksOf("docs/exact.md", "sh")[0], scratch())).to.contain("sedov");
  });
});
