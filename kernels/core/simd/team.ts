// Threads that share one WebAssembly memory, and take a range of work from each other in chunks.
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

// Words of the shared board. What threads write often lies a cache line apart.
const BOARD = { unclaimed: 0, finished: 16, kernel: 32, first: 33, end: 34, chunk: 35, length: 48 };
const DISMISSED = -1;
const CHUNKS_PER_THREAD = 16;
/** The next task usually comes sooner than a sleeping thread can wake. */
const SPINS = 100_000;

/**
 * Claims and does chunks while there are any, and returns how many are left: 0, or DISMISSED. The task is read after
 * the claim, when it cannot change. Workers get this function as text, so it uses nothing from outside.
 */
function doChunks(board: Int32Array, at: typeof BOARD, kernels: readonly RangeKernel[], scratch: number): number {
  for (;;) {
    const unclaimed = Atomics.load(board, at.unclaimed);
    if (unclaimed <= 0) return unclaimed;
    if (Atomics.compareExchange(board, at.unclaimed, unclaimed, unclaimed - 1) !== unclaimed) continue;
    const first = board[at.first] + (unclaimed - 1) * board[at.chunk];
    kernels[board[at.kernel]](first, Math.min(board[at.chunk], board[at.end] - first), scratch);
    Atomics.add(board, at.finished, 1);
  }
}

const WORKER = `
  const { module: compiled, env, names, board, at, scratch } = process.getBuiltinModule("worker_threads").workerData;
  const instance = new WebAssembly.Instance(compiled, { env, Math });
  const kernels = names.map((name) => instance.exports[name]);
  const doChunks = ${doChunks};
  while (doChunks(board, at, kernels, scratch) !== ${DISMISSED}) {
    for (let spin = 0; spin < ${SPINS} && Atomics.load(board, at.unclaimed) === 0; spin++);
    Atomics.wait(board, at.unclaimed, 0);
  }`;

export class Team {
  private readonly kernels: readonly RangeKernel[];
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * BOARD.length));
  private chunks = 0;

  constructor(private readonly plan: TeamPlan) {
    const { module, env, kernels: names, scratch } = plan;
    const { exports } = new WebAssembly.Instance(module, { env, Math: Math as unknown as WebAssembly.ModuleImports });
    this.kernels = names.map((name) => exports[name] as RangeKernel);
    for (const own of scratch.slice(1)) {
      const workerData = { module, env, names, board: this.board, at: BOARD, scratch: own };
      new Worker(WORKER, { eval: true, execArgv: [], workerData }).unref();
    }
  }

  /** Sets the other threads going. Until `finish`, this one is free for other work. */
  start(kernel: number, first: number, count: number): void {
    const { board } = this;
    const threads = this.plan.scratch.length;
    const chunk = Math.max(1, Math.ceil(count / (threads === 1 ? 1 : CHUNKS_PER_THREAD * threads)));
    this.chunks = Math.ceil(count / chunk);
    board[BOARD.kernel] = kernel;
    board[BOARD.first] = first;
    board[BOARD.end] = first + count;
    board[BOARD.chunk] = chunk;
    Atomics.store(board, BOARD.finished, 0);
    Atomics.store(board, BOARD.unclaimed, this.chunks);
    if (threads > 1) Atomics.notify(board, BOARD.unclaimed);
  }

  /** Joins in, and returns when all of the task is done. */
  finish(): void {
    doChunks(this.board, BOARD, this.kernels, this.plan.scratch[0]);
    while (Atomics.load(this.board, BOARD.finished) < this.chunks);
  }

  run(kernel: number, first: number, count: number): void {
    this.start(kernel, first, count);
    this.finish();
  }

  /** On this thread only, beside a task that has been started. */
  runAlone(kernel: number, first: number, count: number): void {
    if (count > 0) this.kernels[kernel](first, count, this.plan.scratch[0]);
  }

  dismiss(): void {
    Atomics.store(this.board, BOARD.unclaimed, DISMISSED);
    Atomics.notify(this.board, BOARD.unclaimed);
  }
}
