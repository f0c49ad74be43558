// One measurement, in a process of its own so that none warms or burdens another: measure.ts SOLVER WORKLOAD
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import * as library from "eigenproof";
import { checkPairs, checkSpectrum, workload } from "./workloads.js";

/** The median of the warm runs, and the resident memory in bytes: its peak, and how far the first run raised that. */
export interface Measurement {
  readonly seconds: number;
  readonly peak?: number;
  readonly growth?: number;
}

/** Does the timed work, and returns the check of its result. */
type Run = () => Promise<() => void> | (() => void);

const { approximateEig, eig, eigAsync, float64 } = library;
const [solver, name] = process.argv.slice(2);
const { matrix, digits } = workload(name);
const doubles = matrix as number[][];

function proved(vectors: boolean, threads?: number, isSerialised = false): Run {
  return async () => {
    const options = { digits, vectors };
    const result = threads ? await eigAsync(matrix, { ...options, threads }) : eig(matrix, options);
    if (isSerialised) JSON.stringify(result);
    return () => checkSpectrum(matrix, result);
  };
}

const unproved: Run = () => {
  const result = approximateEig(float64, doubles);
  return () => checkPairs(doubles, result.status === "ok" ? result : { values: [], vectors: [] });
};

/** Sends every other rounded arithmetic through the same generic code. */
function useOtherScalars(): void {
  const reals = [library.doubleDouble, library.decimal(25), library.bigFloat(100)] as library.RealArithmetic<unknown>[];
  for (const field of [...reals, ...[...reals, float64].map((real) => library.complex(real))]) {
    for (const kind of ["general-12", "symmetric-12"]) approximateEig(field, workload(kind).matrix);
  }
}

const unchecked =
  (work: () => unknown): Run =>
  () => (work(), () => undefined);

const SOLVERS: Record<string, () => Run | Promise<Run>> = {
  json: () => proved(true, undefined, true),
  vectors: () => proved(true),
  values: () => proved(false),
  "values-1": () => proved(false, 1),
  "values-2": () => proved(false, 2),
  "vectors-1": () => proved(true, 1),
  "vectors-2": () => proved(true, 2),
  float64: () => unproved,
  "float64-mixed": () => (useOtherScalars(), unproved),
  "ml-matrix": () =>
    import("ml-matrix").then((ml) => unchecked(() => new ml.EigenvalueDecomposition(new ml.Matrix(doubles)))),
  mathjs: () => import("mathjs").then((math) => unchecked(() => math.eigs(doubles))),
  async "mathjs-big"() {
    const { all, create } = await import("mathjs");
    const math = create(all, { number: "BigNumber", precision: digits + 5 });
    const big = doubles.map((row) => row.map((x) => math.bignumber(x.toFixed(52))));
    return unchecked(() => math.eigs(big, { precision: math.bignumber(`1e-${digits}`) }));
  },
};

// Linux can forget the peak that loading the modules made.
const isLinux = existsSync("/proc/self/clear_refs");
const peakBytes = (): number =>
  1024 *
  (isLinux
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1])
    : process.resourceUsage().maxRSS);

const run = await SOLVERS[solver]();
eig(workload("general-3").matrix, { vectors: true });
if (isLinux) writeFileSync("/proc/self/clear_refs", "5");
const before = peakBytes();
const times: number[] = [];
let peak = 0;
// A first run of many seconds has warmed itself. Otherwise it is dropped, and at least three follow.
for (let spent = 0; times.length === 0 || (times[0] < 5 && (times.length < 4 || spent < 1.5));) {
  const start = performance.now();
  const check = await run();
  times.push((performance.now() - start) / 1000);
  if (times.length > 1) spent += times[times.length - 1];
  peak ||= peakBytes();
  check();
}
const warm = times.slice(times.length > 1 ? 1 : 0).sort((a, b) => a - b);
console.log(JSON.stringify({ seconds: warm[warm.length >> 1], peak, growth: peak - before } satisfies Measurement));
