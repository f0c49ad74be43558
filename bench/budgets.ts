// How long each route takes to return once it is told to stop, and its longest stretch without looking.
import { square } from "../src/apps/gallery/build.js";
import { gauss } from "../src/apps/quadrature/index.js";
import { createCertificate, eig, roots, svd } from "../src/index.js";

const STOP_SECONDS = 8;

let state = 1;
const entry = (): number => ((state = (state * 48_271) % 2_147_483_647) % 199) - 99;

/** Wilkinson's matrices of order 21, joined by tiny entries. */
const glued = (i: number, j: number): number =>
  i === j ? Math.abs((i % 21) - 10) : Math.abs(i - j) > 1 ? 0 : Math.max(i, j) % 21 ? 1 : 1e-14;

type Call = (options: { signal: AbortSignal }) => unknown;

const on =
  <T>(input: T, call: (input: T, options: { signal: AbortSignal }) => unknown): Call =>
  (options) =>
    call(input, options);

const CASES: Record<string, () => Call> = {
  "gauss, 1,000 points, 100,000 digits": () => (options) => gauss("legendre", 1000, { digits: 100_000, ...options }),
  "pencil, order 1,200": () =>
    on([square(1200, entry), square(1200, entry)], ([a, b], options) => eig(a, { b, ...options })),
  "uncertain, order 1,000": () =>
    on(
      square(1000, () => `${entry()}±1e-9`),
      eig,
    ),
  "diagonal, order 600, 100,000 digits": () =>
    on(
      square(600, (i, j) => (i === j ? `${i}/7` : 0)),
      (a, options) => eig(a, { digits: 100_000, limits: { memory: 2e11 }, ...options }),
    ),
  "glued, order 2,100": () => on(square(2100, glued), eig),
  "svd with vectors, order 900": () => on(square(900, entry), (a, options) => svd(a, { vectors: true, ...options })),
  "roots, degree 3,000": () =>
    on(Array.from({ length: 3001 }, entry), (p, options) => roots(p, { digits: 300, ...options })),
  "certificate, order 400": () => {
    const a = square(400, entry);
    return on(eig(a, { vectors: true }), (result, options) => createCertificate(a, result, options));
  },
};

for (const [name, prepare] of Object.entries(CASES)) {
  const call = prepare();
  const stop = performance.now() + 1000 * STOP_SECONDS;
  let [last, longest] = [Infinity, 0];
  const signal = {
    get aborted(): boolean {
      const now = performance.now();
      [last, longest] = [now, Math.max(longest, now - last)];
      return now > stop;
    },
  };
  try {
    call({ signal: signal as AbortSignal });
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  const late = Math.max(0, performance.now() - stop);
  console.log(`${name}: ${(late / 1000).toFixed(1)} s late; longest stretch ${(longest / 1000).toFixed(1)} s`);
}
