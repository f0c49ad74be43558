import { describe, expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { denseRows } from "../../src/io/parsed.js";
import { parseFile } from "../../src/io/read.js";
import { readMatrix } from "../../src/matrix/exact.js";
import { build, exactRows, near, q, z } from "../support/exact.js";

const read = (file) => readMatrix(denseRows(parseFile(Buffer.from(file), {}), true));

function expectRows(file, rows) {
  const { order: n, re, im } = read(file);
  expect(
    near(
      build(n, n, (i, j) => z(re[i + j * n], im?.[i + j * n] ?? 0)),
      exactRows(rows),
      q(0),
    ),
  ).toBe(true);
}

const market = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines].join("\n");

describe.each([
  ["JSON", '[[0.1, -2e-400],\n [12345678901234567890123, "0"]]'],
  ["a JSON object", '{"matrix": [["1/10", -2e-400], [12345678901234567890123, {"re": 0, "im": 0}]]}'],
  ["CSV", '0.1,"-2e-400"\n12345678901234567890123, 0'],
  ["padded CSV", "0.1;-2E-400;;\n;;;\n12345678901234567890123;0;;"],
  ["white space", "# a comment, with commas\n  .1\t-2D-400\n\n+12345678901234567890123   0."],
  [
    "a Matrix Market array",
    market("array real general", "% comment", "2 2", "0.1", "12345678901234567890123", "-2e-400", "0"),
  ],
  [
    "Matrix Market coordinates",
    market("Coordinate  REAL General", "", " 2 2 3", "1 2 -2e-400", "1 1 0.1", "2 1 12345678901234567890123"),
  ],
])("%s", (_, text) => {
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte-order mark and CRLF", Buffer.from(`\ufeff${text}\n`.replaceAll("\n", "\r\n"))],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("keeps every digit in %s", (_, bytes) => {
    expectRows(bytes, [
      ["0.1", "-2e-400"],
      ["12345678901234567890123", 0],
    ]);
  });
});

it.each([
  [
    market("array real symmetric", "2 2", "1", "2", "3"),
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [
    market("array integer skew-symmetric", "2 2", "5"),
    [
      [0, -5],
      [5, 0],
    ],
  ],
  [
    market("array complex hermitian", "2 2", "1 0", "2 3", "4 0"),
    [
      [1, z(2, -3)],
      [z(2, 3), 4],
    ],
  ],
  [
    market("coordinate complex symmetric", "2 2 1", "2 1 2 3"),
    [
      [0, z(2, 3)],
      [z(2, 3), 0],
    ],
  ],
  [
    market("coordinate pattern symmetric", "2 2 2", "1 1", "2 1"),
    [
      [1, 1],
      [1, 0],
    ],
  ],
  [market("coordinate real general", "0 0 0"), []],
  [
    "(1+2j) -i\n1e-2-3e+1i 1/3",
    [
      [z(1, 2), z(0, -1)],
      [z("0.01", -30), "1/3"],
    ],
  ],
  ["[]", []],
])("reads %j", (file, rows) => expectRows(file, rows));

it.each([
  ["", "the file holds no matrix"],
  ["1 2\n\n3", "line 3 has 1 entry, but line 1 has 2"],
  ["1 2", "the matrix is 1×2, not square"],
  ["1,2\n,4", "line 2, column 1: the entry is empty"],
  ["1;2,5\n3;4", 'line 1, column 2: "2,5" is not a number'],
  ["1,(2)\n3,4", 'line 1, column 2: "(2)" is not a number'],
  ["1 nan\n3 4", 'line 1, column 2: "nan" is not a finite number'],
  ["1,2\n#N/A,0\n3,4", 'line 2, column 1: "#N/A" is not a number'],
  ['1,"2\n3,4', "not valid CSV"],
  ["[[1, 2],\n [NaN, 4]]", "line 2, column 3: NaN is not a finite number"],
  ["[[1, 2],\n [3 4]]", "line 2, column 5: not valid JSON"],
  ["[[1, null], [3, 4]]", "row 1, column 2: null is not a number"],
  ['{"matrix": [[1]], "b": [[2]]}', 'whose only key is "matrix"'],
  ["[".repeat(100000), "nested too deeply"],
  [market("array real", "1 1", "1"), "line 1: the banner's symmetry is missing"],
  [market("array real general", "1000000000 1000000000"), "line 2: the order of a 1000000000×1000000000 matrix"],
  [market("array real general", "2 2", "1", "2", "3"), "line 2 calls for 4 entries, but the file has 3"],
  [market("coordinate real general", "2 2 1", "0 1 5"), "line 3: row 0, column 1 is outside"],
  [market("coordinate real general", "2 2 1", "1 1 5 6"), "line 3: expected 3 fields, found 4"],
  [market("coordinate real symmetric", "2 2 2", "2 1 5", "1 2 6"), "line 4: row 1, column 2 is given twice"],
  [market("coordinate complex hermitian", "1 1 1", "1 1 5 6"), "must be real"],
  [Buffer.from([0x93, 0x4e, 0x55, 0, 1]), "not text"],
])("refuses file %#", (file, message) => {
  expect(() => read(file)).toThrow(InputError);
  expect(() => read(file)).toThrow(message);
});
