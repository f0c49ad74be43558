import { plainModule } from "./generated/plain.js";
import { simdModule } from "./generated/simd.js";

/** A loop of `assembly/`, where its arguments are documented. Addresses count doubles; a boolean is 0 or 1. */
type Loop = (...args: number[]) => number;

type LoopName =
  | "addProducts"
  | "axpy"
  | "axpyDouble"
  | "carry"
  | "convolve"
  | "copy"
  | "correlate"
  | "dot"
  | "dotDouble"
  | "gemm"
  | "grow"
  | "heapStart"
  | "isZero"
  | "largest"
  | "peel"
  | "reflectLeft"
  | "reflectRight"
  | "rotate"
  | "rotateDouble"
  | "scale"
  | "spell"
  | "swap";

/** One instance of the kernels, with its own memory. */
export type Loops = Readonly<Record<LoopName, Loop>> & { readonly memory: { readonly buffer: ArrayBuffer } };

/** The two builds of the one kernel source. */
export type Build = "simd" | "plain";

let compiled: WebAssembly.Module | null | undefined;

function compileSimd(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(simdModule), (letter) => letter.charCodeAt(0)));
  } catch {
    // No WebAssembly, no SIMD, or a content security policy that forbids compiling.
    return null;
  }
}

/** Instantiates the wanted build, or the plain one where SIMD WebAssembly cannot run. */
export function instantiate(wanted: Build): { loops: Loops; build: Build } {
  if (wanted === "simd") {
    if (compiled === undefined) compiled = compileSimd();
    if (compiled) return { loops: new WebAssembly.Instance(compiled).exports as unknown as Loops, build: "simd" };
  }
  return { loops: plainModule() as Loops, build: "plain" };
}
