import { spawn } from "node:child_process";
import { PAINT_SOURCE } from "../paint.js";
import { type Host, inTime, resolveOptional } from "./host.js";
import { type Display, startXvfb } from "./xvfb.js";

// A process of its own, as a fault in the native driver would end ours. It exits when its channel closes.
const PAINTER = `${PAINT_SOURCE}
function answer(work) {
  try {
    process.send({ planes: work() });
  } catch (error) {
    process.send({ error: error.message });
  }
}
const programs = new Map();
let gl;
answer(() => {
  gl = require(process.argv[1])(1, 1, { createWebGL2Context: true });
  if (!gl) throw new Error("it gave no WebGL2 context");
});
process.on("message", (job) => answer(() => paint(gl, programs, job)));`;

interface Answer {
  readonly planes: Uint8Array;
  readonly error?: string;
}

async function startPainter(library: string, display?: Display): Promise<Host> {
  const child = spawn(process.execPath, ["--input-type=commonjs", "-e", PAINTER, library], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
    env: display ? { ...process.env, DISPLAY: display.name } : process.env,
  });
  const ended = new Promise<Error>((resolve) => {
    child.on("error", resolve);
    child.once("exit", (status, signal) => resolve(new Error(`it ended with ${signal ?? `status ${status}`}`)));
  });
  async function nextAnswer(): Promise<Uint8Array> {
    const answered = new Promise<Answer>((resolve) => child.once("message", resolve));
    const answer = await inTime(Promise.race([answered, ended]));
    if (answer instanceof Error) throw answer;
    if (answer.error !== undefined) throw new Error(answer.error);
    return answer.planes;
  }
  async function close(): Promise<void> {
    child.kill("SIGKILL");
    await ended;
    await display?.close();
  }
  try {
    await nextAnswer();
  } catch (error) {
    await close();
    throw error;
  }
  return {
    paint(job) {
      child.send(job);
      return nextAnswer();
    },
    close,
  };
}

export async function startGl(): Promise<Host> {
  const library = resolveOptional("gl");
  if (process.platform !== "linux") return startPainter(library);
  // DISPLAY may be left over from a closed login, or offer no OpenGL.
  const onDisplay = process.env.DISPLAY ? await startPainter(library).catch(() => undefined) : undefined;
  return onDisplay ?? startPainter(library, await startXvfb());
}
