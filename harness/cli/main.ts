#!/usr/bin/env node
import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { isInputError } from "../../kernels/core/errors.js";
import { version } from "../package.js";

const BAD_USAGE = 2;

const program = new Command("plumbline")
  .description("Is your PDE solver right, does it look the same, is it as fast?")
  .version(version())
  .exitOverride();

// A command's file only declares it and loads its work when called, which keeps --help quick.
const folder = new URL("commands/", import.meta.url);
const files = readdirSync(folder).filter((file) => /^[\w-]+\.[jt]s$/.test(file));
const called = files.filter((file) => file.slice(0, -".js".length) === process.argv[2]);
for (const declared of await Promise.all(
  (called.length > 0 ? called : files.sort()).map((file) => import(new URL(file, folder).href)),
)) {
  program.addCommand((declared.default as Command).exitOverride());
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError || isInputError(error))) throw error;
  if (!(error instanceof CommanderError)) console.error(`plumbline: ${error.message}`);
  if (!(error instanceof CommanderError && error.exitCode === 0)) {
    process.exitCode = BAD_USAGE;
    if (process.argv.includes("--json")) console.log(JSON.stringify({ error: error.message }, null, 2));
  }
}
