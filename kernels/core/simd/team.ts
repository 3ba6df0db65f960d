// Threads that share one WebAssembly memory. Each has its own part of a task, whose data stays in its cache,
// and helps with the others' parts when it has done that.
import { Worker } from "node:worker_threads";

/** Kernels take (first, count, scratch). Items must not depend on each other, so the result is the same for any team. */
type RangeKernel = (first: number, count: number, scratch: number) => void;

export interface TeamPlan {
  readonly module: WebAssembly.Module;
  readonly env: { readonly memory: WebAssembly.Memory } & WebAssembly.ModuleImports;
  /** Names of the exported kernels. */
  readonly kernels: readonly string[];
  /** For each thread, the address of its own scratch space. */
  readonly scratch: readonly number[];
}

// Words of the shared board. Counters that threads write often lie `line` words apart, on cache lines of their own.
const BOARD = { task: 0, kernel: 1, first: 2, count: 3, finished: 32, unclaimed: 64, line: 32, chunks: 32 };
const DISMISSED = -1;
/** The next task usually comes sooner than a sleeping thread can wake. */
const SPINS = 100_000;

/**
 * Claims and does chunks while there are any. The task is read after a claim, when it cannot change.
 * Workers get this function as text, so it uses nothing from outside.
 */
function doChunks(
  board: Int32Array,
  at: typeof BOARD,
  kernels: readonly RangeKernel[],
  scratch: readonly number[],
  thread: number,
): void {
  const threads = scratch.length;
  const all = at.chunks * threads;
  let done = 0;
  for (let turn = 0; turn < threads; ) {
    const owner = (thread + turn) % threads;
    const counter = at.unclaimed + at.line * owner;
    // The chunks left, as 256 · first + end. Helpers take them from the end, and so get the same ones every time.
    const unclaimed = Atomics.load(board, counter);
    const first = unclaimed >> 8;
    const end = unclaimed & 255;
    if (first === end) turn++;
    else if (Atomics.compareExchange(board, counter, unclaimed, unclaimed + (turn === 0 ? 256 : -1)) === unclaimed) {
      const chunk = owner * at.chunks + (turn === 0 ? first : end - 1);
      const from = Math.floor((board[at.count] * chunk) / all);
      const to = Math.floor((board[at.count] * (chunk + 1)) / all);
      if (to > from) kernels[board[at.kernel]](board[at.first] + from, to - from, scratch[thread]);
      done++;
    }
  }
  if (done > 0) Atomics.add(board, at.finished, done);
}

const WORKER = `
  const { module: compiled, env, names, board, at, scratch, thread } = process.getBuiltinModule("worker_threads").workerData;
  const instance = new WebAssembly.Instance(compiled, { env, Math });
  const kernels = names.map((name) => instance.exports[name]);
  const doChunks = ${doChunks};
  for (let task = 0; task !== ${DISMISSED}; task = Atomics.load(board, at.task)) {
    doChunks(board, at, kernels, scratch, thread);
    for (let spin = 0; spin < ${SPINS} && Atomics.load(board, at.task) === task; spin++);
    Atomics.wait(board, at.task, task);
  }`;

export class Team {
  private readonly kernels: readonly RangeKernel[];
  private readonly board: Int32Array;
  private readonly scratch: readonly number[];

  constructor({ module, env, kernels: names, scratch }: TeamPlan) {
    const { exports } = new WebAssembly.Instance(module, { env, Math: Math as unknown as WebAssembly.ModuleImports });
    this.kernels = names.map((name) => exports[name] as RangeKernel);
    this.scratch = scratch;
    this.board = new Int32Array(new SharedArrayBuffer(4 * (BOARD.unclaimed + BOARD.line * scratch.length)));
    for (let thread = 1; thread < scratch.length; thread++) {
      const workerData = { module, env, names, board: this.board, at: BOARD, scratch, thread };
      new Worker(WORKER, { eval: true, execArgv: [], workerData }).unref();
    }
  }

  /** Returns when all is done. This thread first does `aside`, while the others make a start. */
  run(kernel: number, first: number, count: number, aside?: () => void): void {
    const { board, scratch } = this;
    if (scratch.length === 1) {
      aside?.();
      this.runAlone(kernel, first, count);
      return;
    }
    board[BOARD.kernel] = kernel;
    board[BOARD.first] = first;
    board[BOARD.count] = count;
    Atomics.store(board, BOARD.finished, 0);
    for (let thread = 0; thread < scratch.length; thread++)
      Atomics.store(board, BOARD.unclaimed + BOARD.line * thread, BOARD.chunks);
    Atomics.store(board, BOARD.task, (board[BOARD.task] + 1) % 2 ** 30);
    Atomics.notify(board, BOARD.task);
    aside?.();
    doChunks(board, BOARD, this.kernels, scratch, 0);
    while (Atomics.load(board, BOARD.finished) < BOARD.chunks * scratch.length);
  }

  /** On this thread only. */
  runAlone(kernel: number, first: number, count: number): void {
    if (count > 0) this.kernels[kernel](first, count, this.scratch[0]);
  }

  dismiss(): void {
    Atomics.store(this.board, BOARD.task, DISMISSED);
    Atomics.notify(this.board, BOARD.task);
  }
}
