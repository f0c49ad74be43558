import { expect, it } from "vitest";
import { eig, eigAsync, InputError, rows } from "../../src/index.js";

const gaussian = (n, width) => (f) => rows(n, (i, j) => f.exp(f.from(`-${(i - j) ** 2}/${width}`)));
const json = (result) => JSON.parse(JSON.stringify(result));

it.each([
  ["a graded function", gaussian(20, 1e4), { vectors: true }],
  ["a function for b", rows(20, (i, j) => (i === j ? "pi" : 0)), { b: gaussian(20, 1e4), select: { smallest: 1 } }],
  [
    "formulas with a zero eigenvalue",
    [
      [1, "sqrt(2)"],
      ["sqrt(2)", 2],
    ],
    {},
  ],
  [
    "a function with a zero eigenvalue",
    () => [
      [1, "sqrt(2)"],
      ["sqrt(2)", 2],
    ],
    {},
  ],
  [
    "sparse entries",
    (f) => ({
      order: 2,
      entries: [
        [0, 1, f.pi],
        [1, 0, f.pi],
      ],
    }),
    { digits: 200 },
  ],
])("eigAsync gives what eig does for %s", async (_, matrix, options) => {
  const fractions = [];
  const result = await eigAsync(matrix, { ...options, onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(json(result)).toEqual(json(eig(matrix, options)));
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(result.eigenvalues[0].contains(result.eigenvalues[0].re)).toBe(true);
});

it("an abort between two evaluations leaves true discs", async () => {
  const controller = new AbortController();
  let calls = 0;
  const matrix = (f) => (++calls === 2 && controller.abort(), gaussian(20, 1e4)(f));
  const { reason, eigenvalues } = await eigAsync(matrix, { signal: controller.signal });
  expect(reason).toBe("the computation was cancelled");
  for (const { re } of eig(gaussian(20, 1e4)).eigenvalues)
    expect(eigenvalues.some((disc) => disc.contains(re))).toBe(true);
});

it("a function's errors reject the promise", async () => {
  await expect(eigAsync((f) => [[f.from("1 + foo")]])).rejects.toThrow(InputError);
  await expect(eigAsync((f) => [[f.pi]], { select: { smallest: 2 } })).rejects.toThrow("smallest must be");
  await expect(eigAsync((f) => [[f.pi]], { digts: 5 })).rejects.toThrow("digts");
});
