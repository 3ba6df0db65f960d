import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { writeCode } from "../../harness/mms/code.js";
import { languageNamed } from "../../harness/mms/languages/index.js";
import { modelOf } from "../../harness/mms/model.js";
import { need, needProgram, scratch } from "../support/environment.js";

export const codeOf = (statement, language, options) =>
  writeCode(modelOf(statement), languageNamed(language), options).text;

export function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8" });
  expect(status, `${program}: ${stderr}${stdout.slice(-2000)}`).to.equal(0);
  return stdout;
}

export const numbers = (text) => text.trim().split(/\s+/).map(Number);
const real = (value) => value.toExponential(17);
const callsOf = (calls, literal = real) => calls.map(([name, ...args]) => `${name}(${args.map(literal).join(", ")})`);
const STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"];

export function pythonWithNumpy(test, module = "numpy") {
  const found = ["python3", "/usr/bin/python3"].find(
    (python) => spawnSync(python, ["-c", `import ${module}`]).status === 0,
  );
  need(test, found, `${module} is not installed`);
  return found;
}

const compiled = (language, compiler, standard) => (test, statement, calls) => {
  needProgram(test, compiler);
  const prints = callsOf(calls).map((call) => `printf("%.17g\\n", ${call});`);
  const main = `#include <stdio.h>\n#include "mms.h"\nint main(void) {\n${prints.join("\n")}\nreturn 0;\n}\n`;
  const folder = scratch({ "mms.h": codeOf(statement, language), [`main.${language}`]: main });
  const needed = /cyl_bessel/.test(codeOf(statement, language)) ? "-std=c++17" : standard;
  run(folder, compiler, needed, ...STRICT, `main.${language}`, "-o", "main", "-lm");
  return numbers(run(folder, "./main"));
};

function python(statement, calls, ...interpreter) {
  const main = `import mms\n${callsOf(calls)
    .map((call) => `print(mms.${call})`)
    .join("\n")}`;
  const folder = scratch({ "mms.py": codeOf(statement, "python"), "main.py": main });
  return numbers(run(folder, ...interpreter, "-W", "error", "main.py"));
}

export function inOctave(test, script, files = {}) {
  needProgram(test, "octave-cli");
  return numbers(run(scratch({ ...files, "main.m": script }), "octave-cli", "-q", "-f", "-H", "main.m"));
}

/** Each writes the file, calls its functions in the real language, and returns their values. */
export const RUNNERS = {
  C: compiled("c", "gcc", "-std=c99"),
  "C++": compiled("cpp", "g++", "-std=c++11"),
  Fortran(test, statement, calls) {
    needProgram(test, "gfortran");
    const prints = callsOf(calls, (value) => `&\n${real(value).replace("e", "d")}`).map(
      (call) => `print '(es26.17e3)', ${call}`,
    );
    const main = `program main\nuse mms\nimplicit none\n${prints.join("\n")}\nend program main\n`;
    const folder = scratch({ "mms.f90": codeOf(statement, "fortran"), "main.f90": main });
    run(folder, "gfortran", "-std=f2008", ...STRICT, "mms.f90", "main.f90", "-o", "main");
    return numbers(run(folder, "./main"));
  },
  "Python without NumPy"(test, statement, calls) {
    needProgram(test, "python3");
    return python(statement, calls, "python3", "-S", "-E");
  },
  "Python with NumPy": (test, statement, calls) => python(statement, calls, pythonWithNumpy(test, "scipy")),
  async TypeScript(_test, statement, calls) {
    const file = join(scratch(), "mms.mts");
    writeFileSync(file, codeOf(statement, "typescript"));
    const mms = await import(pathToFileURL(file).href);
    return calls.map(([name, ...args]) => mms[name](...args));
  },
  MATLAB(test, statement, calls) {
    const prints = callsOf(calls).map((call) => `fprintf("%.17g\\n", mms.${call});`);
    return inOctave(test, prints.join("\n"), { "mms.m": codeOf(statement, "matlab") });
  },
  FreeFEM(test, statement, calls) {
    needProgram(test, "FreeFem++");
    const prints = callsOf(calls).map((call) => `cout << ${call.replaceAll("_", "")} << endl;`);
    const main = `include "mms.idp"\ncout.precision(17);\n${prints.join("\n")}\n`;
    const folder = scratch({ "mms.idp": codeOf(statement, "freefem"), "main.edp": main });
    return numbers(run(folder, "FreeFem++", "-nw", "-ne", "-v", "0", "main.edp"));
  },
};

const MUPARSER_MAIN = `#include <cstdio>
#include <cstdlib>
#include <muParser.h>
int main(int argc, char **argv) {
  const char *names[] = {"x", "y", "z", "t", "nx", "ny", "nz", "alpha", "beta"};
  double values[9];
  mu::Parser parser;
  for (int k = 2; k < argc; k++) values[k - 2] = atof(argv[k]), parser.DefineVar(names[k - 2], values + k - 2);
  parser.SetExpr(argv[1]);
  printf("%.17g", parser.Eval());
}`;
let muParserFolder;

export function inMuParser(test, statement, calls) {
  needProgram(test, "g++");
  if (!muParserFolder) {
    const folder = scratch({ "main.cpp": MUPARSER_MAIN });
    const { status } = spawnSync("g++", ["main.cpp", "-o", "main", "-lmuparser"], { cwd: folder });
    need(test, status === 0, "muParser is not installed");
    muParserFolder = folder;
  }
  const code = codeOf(statement, "muparser");
  const formulaOf = (name) => new RegExp(`^${name} = (.*)$`, "m").exec(code)[1];
  return calls.map(([name, ...args]) => Number(run(muParserFolder, "./main", formulaOf(name), ...args.map(String))));
}
