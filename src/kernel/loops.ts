import { plainModule } from "./generated/plain.js";
import { memoryFlagsAt, simdModule } from "./generated/simd.js";

/** A loop of `assembly/`, where its arguments are documented. Addresses count doubles; a boolean is 0 or 1. */
type Loop = (...args: number[]) => number;

/** The names of the kernels that TypeScript calls. A team of threads posts a kernel by its index here. */
// prettier-ignore
export const LOOP_NAMES = [
  "addProducts", "applyChains", "areLimbs", "axpy", "axpyDouble", "carry", "chaseBulge", "chaseRotations", "clear",
  "convolve", "copy", "correlate", "deposit", "dot", "dotDouble", "gemm", "gemmSparse", "gemmThin", "gemv",
  "gemvTransposed", "grow", "invertAbove", "isZero", "isZeroRow", "largest", "leadingSums", "lowestBit", "multiplyOut",
  "peak", "reflectLeft", "reflectRight", "rotate", "rotateDouble", "scale", "spell", "swap", "useScratch",
] as const;

/** The loops that TypeScript calls. */
export type LoopName = (typeof LOOP_NAMES)[number];

/** One instance of the kernels, and its memory. */
export type Loops = Readonly<Record<LoopName, Loop>> & { readonly memory: { readonly buffer: ArrayBuffer } };

/** The two builds of the one kernel source. */
export type Build = "simd" | "plain";

/** Addresses are 32 bits wide, and signed in the plain build. */
export const MOST_PAGES: Record<Build, number> = { simd: 65535, plain: 32767 };

const compiled: { private?: WebAssembly.Module | null; shared?: WebAssembly.Module | null } = {};

function compileSimd(isShared: boolean): WebAssembly.Module {
  const text = atob(simdModule);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  // The module must declare whether the memory that it imports is shared.
  if (isShared) bytes[memoryFlagsAt] |= 2;
  return new WebAssembly.Module(bytes);
}

/** The SIMD kernels on a new memory, or on a shared one that is given; undefined where they cannot run. */
export function instantiateSimd(isShared: boolean, given?: WebAssembly.Memory): Loops | undefined {
  const kind = isShared ? "shared" : "private";
  if (compiled[kind] === null) return undefined;
  try {
    const module = (compiled[kind] ??= compileSimd(isShared));
    const memory = given ?? new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES.simd, shared: isShared });
    return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Loops;
  } catch {
    // No WebAssembly, no SIMD, a content security policy that forbids compiling, or no address space.
    compiled[kind] ??= null;
    return undefined;
  }
}

/** Instantiates the wanted build, or the plain one where SIMD WebAssembly cannot run. */
export function instantiate(wanted: Build): { loops: Loops; build: Build } {
  const loops = wanted === "simd" && instantiateSimd(false);
  return loops ? { loops, build: "simd" } : { loops: plainModule() as Loops, build: "plain" };
}
