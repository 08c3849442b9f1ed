import { COMPILED_KERNELS } from "./compiled-kernels.js";

type Name = keyof typeof COMPILED_KERNELS;

const PAGE = 65_536;

const modules: Partial<Record<Name, WebAssembly.Module>> = {};

/**
 * Starts a WebAssembly module on a zeroed buffer. Undefined where the platform lacks WebAssembly
 * SIMD, forbids it or has no room.
 */
export function simdMachine<Exports>(
  name: Name,
  layout: object,
  bytes: number,
): { kernels: Exports; buffer: ArrayBuffer } | undefined {
  try {
    const module = (modules[name] ??= new WebAssembly.Module(
      Uint8Array.from(atob(COMPILED_KERNELS[name]), (character) => character.charCodeAt(0)),
    ));
    const pages = Math.ceil(bytes / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const imports = { env: { memory }, kernels: { ...layout }, nearest: { ...layout } };
    const { exports } = new WebAssembly.Instance(module, imports);
    return { kernels: exports as Exports, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}
