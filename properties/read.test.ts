import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../src/errors.js";
import { denseRows } from "../src/io/parsed.js";
import { parseFile } from "../src/io/read.js";
import { readMatrix } from "../src/matrix/exact.js";
import { check } from "./support/check.js";

const SAMPLES = [
  '{"matrix": [[1.5, "2-i"], [{"re": 1, "im": 2}, 4e-3]]}',
  '1,"2"\n3/7,4\n',
  "# two rows\n1 2\n3 4e5\n",
  "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 3 4\n",
  "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
];

it("a damaged file gives a matrix, or an InputError of one line", () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat({ max: 3 }),
    fc.oneof(fc.constantFrom(...'\n\t ,;"[]{}%#-./ei019'), fc.string({ unit: "binary", maxLength: 2 })),
  );
  check(1500, [fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 3 })], (sample, edits) => {
    const text = edits.reduce(
      (s, [at, cut, put]) => s.slice(0, at % (s.length + 1)) + put + s.slice((at % (s.length + 1)) + cut),
      sample,
    );
    let matrix;
    try {
      matrix = readMatrix(denseRows(parseFile(Buffer.from(text), {}), true));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return expect(error.message).toMatch(/^\P{Cc}+$/u);
    }
    expect(matrix.re).toHaveLength(matrix.order ** 2);
  });
});
