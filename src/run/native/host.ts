/** The part of the host's WebAssembly that is used. A page or a runtime may lack it, or forbid it. */

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export type Module = object;

interface Host {
  Memory: new (limits: { initial: number; maximum: number }) => Memory;
  Module: new (bytes: Uint8Array) => Module;
  Instance: new (module: Module, imports: { m: { m: Memory } }) => { readonly exports: { f(): number } };
}

export const host = (): Host => (globalThis as unknown as { WebAssembly: Host }).WebAssembly;

/** Nothing if the host refuses, whether by policy or for want of memory. The interpreter then carries on alone. */
export function ifPermitted<Result>(request: () => Result): Result | undefined {
  try {
    return request();
  } catch {
    return undefined;
  }
}
