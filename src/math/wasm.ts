/** Small WebAssembly modules, which the library can always do without. */

export const PAGE_BYTES = 65536;

/** Set once compiling has failed, so that a page which forbids it sees one violation and not many. */
let isUnavailable = false;

const modules = new Map<string, WebAssembly.Module>();

/** The module that some base 64 holds, or `null` where WebAssembly SIMD is missing or forbidden. */
export function compiled(base64: string): WebAssembly.Module | null {
  if (isUnavailable) return null;
  try {
    const module =
      modules.get(base64) ??
      new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    modules.set(base64, module);
    return module;
  } catch {
    isUnavailable = true;
    return null;
  }
}

/** A memory of at least this many bytes, or `null` where there is no room for it. */
export function memoryOf(bytes: number): WebAssembly.Memory | null {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  } catch {
    return null;
  }
}

export function exportsOf<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory) {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
