/** In a double. */
export const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** The bytes by which a WebAssembly memory grows. */
export const PAGE = 65536;
/** 4 GB, all that a 32-bit address reaches. */
const MOST_PAGES = 65536;

export const memoryOf = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE), maximum: MOST_PAGES });
