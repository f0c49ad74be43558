import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { eig } from "../src/index.js";
import { parseMatrix, parseSparseMatrix } from "../src/io/index.js";
import { expectRefusal, market, npy } from "./io/support.js";

it.each([
  ["an exponent", "1e999999999", "--max-exponent"],
  ["an exponent in JSON", '{"matrix": [[1e-999999999]]}', "--max-exponent"],
  ["an array's order", market("array real general", "1000000000 1000000000"), "--max-order"],
  ["a sparse order", market("coordinate real general", "1000000000 1000000000 0"), "--max-sparse-order"],
  ["a sparse matrix made dense", market("coordinate real general", "100000 100000 0"), "--max-order"],
  ["a sparse order in JSON", '{"order": 1000000000, "entries": []}', "--max-sparse-order"],
  ["a .npy shape", npy("<f8", "1000000000, 1000000000", new Float64Array(0)), "--max-order"],
  ["many rows", "1\n".repeat(1e6), "--max-order"],
  ["many cells", "1,".repeat(1e6), "--max-order"],
  ["many cells in brackets", `[[${"1,".repeat(1e6)}]]`, "--max-order"],
  ["a long number", "7".repeat(1_000_001), "--max-number-length"],
  ["nesting", "[".repeat(100_000), "--max-nesting"],
  ["nesting in JSON", '{"matrix":'.repeat(100_000), "--max-nesting"],
  ["many long exponents", `${"1e99999 ".repeat(500)}\n`.repeat(500), "--max-memory"],
])("refuses %s, and names the flag", (_, file, flag) => expectRefusal(file, `; raise it with ${flag} (limits.`));

it("stops decompressing at the limit, whatever size the file states", () => {
  const file = gzipSync(" ".repeat(1e6));
  expectRefusal(file, "the decompressed size that it states, 1 MB, is beyond", { limits: { fileSize: 1e5 } });
  expectRefusal(Buffer.concat([file, gzipSync("1")]), "its decompressed size is beyond", { limits: { fileSize: 1e5 } });
});

it("can be raised for one call", () => {
  expect(parseMatrix("1e-100001", { limits: { exponent: 100_001 } })).toEqual([[{ num: 1n, den: 10n ** 100_001n }]]);
  expectRefusal("1e-100001", "beyond the limit of 100000");
  expect(parseMatrix("1 ".repeat(7000), { limits: { order: 7000 } })[0]).toHaveLength(7000);
  expect(() => parseSparseMatrix('{"order": 9, "entries": []}', { limits: { sparseOrder: 8 } })).toThrow("limit of 8");
});

it("refuses limits that do not exist or cannot hold", () => {
  expectRefusal("1", 'there is no option "size"', { limits: { size: 1 } });
  expectRefusal("1", "--max-order (limits.order) must be a whole number from 1 to", { limits: { order: 1e9 } });
});

it("holds the input to a lowered limit, and not the numbers of the work", () => {
  const options = { digits: 400, vectors: true, condition: true, limits: { exponent: 10, numberLength: 10 } };
  expect(
    eig(
      [
        [2, 1, "1/3"],
        [-1, 2, 5],
        [1, 1, 1],
      ],
      options,
    ).status,
  ).toBe("certified");
  expect(() => eig([["1e11"]], options)).toThrow("beyond the limit of 10");
  expect(() => eig([[1]], { select: { near: "1e11" }, limits: options.limits })).toThrow("beyond the limit of 10");
});

it("refuses a selection beyond its proofs, however far the limit is raised", () => {
  const options = { select: { smallest: 1 }, limits: { sparseOrder: 3e6 } };
  expect(() => eig({ order: 2_000_001, entries: [] }, options)).toThrow(/hold up to the order 2000000, not 2000001$/);
});
