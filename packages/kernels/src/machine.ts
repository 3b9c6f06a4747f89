import { forOwnMemory, forSharedMemory } from './binary.generated.js';
import { twin } from './twin.js';

/** Runs the operations stored between two addresses, with the given start of workspace and of private scratch. */
export type Run = (from: number, to: number, base: number, scratch: number) => void;

/** A memory and the kernels bound to it. It never grows, so views of it never detach. */
export interface Machine {
  readonly buffer: ArrayBufferLike;
  readonly run: Run;
  /** Present if other threads can share it. */
  readonly shared?: { readonly module: WebAssembly.Module; readonly memory: WebAssembly.Memory };
}

const PAGE_DOUBLES = 8192;
const modules = new Map<string, WebAssembly.Module | undefined>();

/** A machine with room for this many doubles: WebAssembly where the host has SIMD, else the plain twin. */
export function createMachine(doubles: number, share = false): Machine {
  const module = compile(share ? forSharedMemory : forOwnMemory);
  if (!module) return plainMachine(doubles);
  const pages = Math.ceil(doubles / PAGE_DOUBLES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: share });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { buffer: memory.buffer, run: exports.run as Run, shared: share ? { module, memory } : undefined };
}

export function plainMachine(doubles: number): Machine {
  const buffer = new ArrayBuffer(8 * doubles);
  return { buffer, run: twin(buffer) };
}

function compile(base64: string): WebAssembly.Module | undefined {
  if (!modules.has(base64)) {
    try {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      modules.set(base64, new WebAssembly.Module(bytes));
    } catch {
      // The host has no WebAssembly, no SIMD, or a policy against compiling.
      modules.set(base64, undefined);
    }
  }
  return modules.get(base64);
}
