/**
 * The WebAssembly modules, in base 64: that of the rows for each width, and that of the nearest
 * facilities. scripts/compile-kernels.js writes the file that holds them.
 */
export const COMPILED_KERNELS: Readonly<Record<2 | 4 | "nearest", string>>;
