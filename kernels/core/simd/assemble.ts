import loadWabt from "wabt";

const wabt = await loadWabt();
const modules = new Map<string, WebAssembly.Module>();

/** Compiles WebAssembly text, once for each text. */
export function assemble(text: string): WebAssembly.Module {
  if (!modules.has(text)) {
    const parsed = wabt.parseWat("kernel.wat", text, { simd: true, threads: true });
    modules.set(text, new WebAssembly.Module(new Uint8Array(parsed.toBinary({}).buffer)));
    parsed.destroy();
  }
  return modules.get(text) as WebAssembly.Module;
}
