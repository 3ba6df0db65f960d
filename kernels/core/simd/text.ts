// Pieces of the text of kernels that are written out by hand.

export const each = (count: number, line: (k: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, k) => line(k)).join(separator);

/** WebAssembly that moves the address in a local. */
export const advance = (pointer: string, bytes: number): string =>
  `(local.set $${pointer} (i32.add (local.get $${pointer}) (i32.const ${bytes})))`;

/** A WebAssembly loop that counts down in a local. The body runs at least once. */
export const repeat = (counter: string, count: number, body: string | readonly string[]): string =>
  `(local.set $${counter} (i32.const ${count}))
   (loop ${[body].flat().join("\n")} (br_if 0 (local.tee $${counter} (i32.sub (local.get $${counter}) (i32.const 1)))))`;
