#!/usr/bin/env node
import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { isInputError, messageOf } from "../../kernels/core/errors.js";
import { version } from "../package.js";
import { addressLimit, isLackOfMemory, SMALL_WASM_FLAG } from "../run/node.js";
import { BAD_USAGE } from "./command.js";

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

function lackOfMemory(error: unknown): string {
  const limit = addressLimit();
  const cure = /WebAssembly/.test(messageOf(error)) ? `raise it, or set NODE_OPTIONS=${SMALL_WASM_FLAG}` : "raise it";
  return `there is not enough memory (${messageOf(error)})${limit ? `; ${limit}: ${cure}` : ""}`;
}

try {
  await program.parseAsync();
} catch (error) {
  const isExpected = error instanceof CommanderError || isInputError(error);
  const isMemory = !isExpected && isLackOfMemory(messageOf(error));
  const message = isMemory ? lackOfMemory(error) : messageOf(error);
  if (!(error instanceof CommanderError)) console.error(isExpected || isMemory ? `plumbline: ${message}` : error);
  if (!(error instanceof CommanderError && error.exitCode === 0)) {
    process.exitCode = isExpected || isMemory ? BAD_USAGE : 1;
    if (process.argv.includes("--json")) console.log(JSON.stringify({ error: message }, null, 2));
  }
}
