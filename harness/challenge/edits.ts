// Plants the defects that suites list.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, isInputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { realPath } from "../formats/paths.js";
import { readBytes } from "../formats/text.js";
import { shown } from "../suite/place.js";
import { projectRoot } from "../suite/project.js";
import { type Check, checksOf, type Defect, readSuite } from "../suite/suite.js";
import type { Examiner } from "./challenge.js";
import { ProjectCopy } from "./copy.js";
import { type Finding, findingOf, nothingPasses, notTried } from "./trial.js";

const fileOf = ({ suite, spec }: Defect): string => realPath(resolve(suite.folder, spec.file));

/** The checks that a defect names, or else all that are offered. */
export function checksAgainst(defect: Defect, all: readonly Check[], offered: readonly Check[]): Check[] {
  const ofSuite = ({ suite }: Check): boolean => suite.name === defect.suite.name;
  if (!defect.spec.checks) return offered.filter(ofSuite);
  const own = all.filter(ofSuite);
  const named = defect.spec.checks.flatMap((prefix, k) => {
    const exact = own.filter(({ id, spec }) => spec.id === prefix || id === prefix);
    const found = exact.length > 0 ? exact : own.filter(({ spec }) => spec.id.startsWith(prefix));
    const ids = own.map(({ spec }) => spec.id);
    if (found.length === 0) defect.place.at("checks", k).fail(`no check matches "${prefix}"${suggest(prefix, ids)}`);
    return found;
  });
  return [...new Set(named)];
}

/** The file with the defect in it. Bytes are kept as they are, whatever the encoding and the line ends. */
export function edited(defect: Defect): Buffer {
  const file = fileOf(defect);
  const content = readBytes(file);
  const withLineEnds = (text: string): Buffer =>
    Buffer.from(content.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text);
  const [text, replacement] = [defect.spec.text, defect.spec.replacement].map(withLineEnds);
  const at = content.indexOf(text);
  if (at < 0) throw new InputError(`the edit no longer applies: ${shown(file)} does not hold its text`);
  if (content.includes(text, at + 1))
    throw new InputError(`the edit is ambiguous: ${shown(file)} holds its text more than once`);
  if (text.equals(replacement)) throw new InputError("the edit changes nothing");
  return Buffer.concat([content.subarray(0, at), replacement, content.subarray(at + text.length)]);
}

/** Tries the defects of one suite, each against its checks, and reports each finding as it comes. */
export async function tryEdits(
  against: ReadonlyMap<Defect, readonly Check[]>,
  examine: Examiner,
  report: (defect: Defect, finding: Finding) => void,
): Promise<void> {
  const defects = [...against.keys()];
  const checks = [...new Set([...against.values()].flat())];
  const suites = [...new Set([...defects, ...checks].map(({ suite }) => suite))];
  const copy = new ProjectCopy(projectRoot(suites, defects.map(fileOf).filter(existsSync)));
  const inCopy = (wanted: readonly Check[]): Check[] =>
    checksOf(suites.map(({ file }) => readSuite(copy.counterpart(realPath(file))))).filter(({ id }) =>
      wanted.some((check) => check.id === id),
    );
  try {
    copy.refresh();
    const baseline = await examine(inCopy(checks));
    const attempt = async (defect: Defect, own: readonly Check[]): Promise<Finding> => {
      const content = edited(defect);
      const before = baseline.filter(({ id }) => own.some((check) => check.id === id));
      const passing = own.filter(({ id }) => before.some((found) => found.id === id && found.verdict === "pass"));
      if (passing.length === 0) return nothingPasses(before);
      copy.refresh();
      if (!copy.write(fileOf(defect), content)) return notTried(`${shown(fileOf(defect))} is not part of the copy`);
      return findingOf(await examine(inCopy(passing)));
    };
    for (const [defect, own] of against) {
      const finding = await attempt(defect, own).catch((error) => {
        if (!isInputError(error)) throw error;
        return notTried(`${defect.place}: ${error.message}`);
      });
      report(defect, finding);
    }
  } finally {
    copy.remove();
  }
}
