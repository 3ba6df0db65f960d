import { spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { inTime } from "./host.js";

export interface Display {
  readonly name: string;
  close(): Promise<void>;
}

// The shell reads a pipe from us, and ends Xvfb when that closes: so it also does when we are killed.
const KEEPER = "Xvfb -displayfd 3 -nolisten tcp -screen 0 64x64x24 & exec 3>&-; read _; kill $!; wait";

/** Starts an X server of our own, on a display number that it finds free. */
export async function startXvfb(): Promise<Display> {
  const keeper = spawn("/bin/sh", ["-c", KEEPER], { stdio: ["pipe", "ignore", "ignore", "pipe"], detached: true });
  const ended = new Promise((resolve) => keeper.once("exit", resolve).once("error", resolve));
  async function close(): Promise<void> {
    keeper.stdin?.destroy();
    await ended;
  }
  const announced = new Promise<string>((resolve, reject) => {
    let text = "";
    (keeper.stdio[3] as Readable)
      .on("data", (chunk) => {
        text += chunk;
        if (text.endsWith("\n")) resolve(text.trim());
      })
      .once("close", () => reject(new Error("there is no display, and Xvfb is missing or did not start")));
  });
  try {
    return { name: `:${await inTime(announced)}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
