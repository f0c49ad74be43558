import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { eig } from "../../src/index.js";
import { parseMatrix, parseSparseMatrix, parseVector } from "../../src/io/index.js";
import { z } from "../support/exact.js";
import { expectRefusal, expectRows, market, npy, rowsOf } from "./support.js";

const LONG = "12345678901234567890123";

describe.each([
  ["JSON", `[[0.1, -2e-400],\n [${LONG}, "0"]]`],
  ["a JSON object", `{"name": "A", "matrix": [["1/10", -2e-400], [${LONG}, {"re": 0, "im": 0}]]}`],
  ["sparse JSON", `{"order": 2, "entries": [[1, 0, ${LONG}], [0, 0, 0.1], [0, 1, "-2e-400"]]}`],
  ["CSV", `0.1,"-2e-400"\n${LONG}, 0`],
  ["padded CSV", `0,1;-2E-400;;\n;;;\n${LONG};0;;`],
  ["white space", `# a comment, with commas\n  .1\t-2D-400\n\n+${LONG}   0.`],
  ["MATLAB", `% a comment\nA = [0.1 −2e-400;\n ${LONG} 0];`],
  ["Mathematica", `{{1/10, -2.\`20*^-400},\n {${LONG}, 0}}`],
  ["a Matrix Market array", market("array real general", "% comment", "2 2", "0.1", LONG, "-2e-400", "0")],
  ["coordinates", market("Coordinate  REAL General", "", " 2 2 3", "1 2 -2e-400", "1 1 0.1", `2 1 ${LONG}`)],
])("%s", (_, text) => {
  it.each([
    ["a string", text],
    ["UTF-8", Buffer.from(text)],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["a byte-order mark and CRLF", Buffer.from(`\ufeff${text}\n`.replaceAll("\n", "\r\n"))],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(text, "utf16le").swap16()],
    ["gzip", gzipSync(text)],
    ["gzip of two members", Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))])],
  ])("keeps every digit in %s", (_, file) => expectRows(file, rowsOf(`0.1 -2e-400; ${LONG} 0`)));
});

describe("Matrix Market", () => {
  it.each([
    [market("array real symmetric", "2 2", "1", "2", "3"), rowsOf("1 2; 2 3")],
    [market("array integer skew-symmetric", "2 2", "5"), rowsOf("0 -5; 5 0")],
    [market("array real general", "1 3", "1", "2", "3"), rowsOf("1 2 3")],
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
    [market("coordinate pattern symmetric", "2 2 2", "1 1", "2 1"), rowsOf("1 1; 1 0")],
    [market("coordinate real general", "3 2 1", "3 1 7"), rowsOf("0 0; 0 0; 7 0")],
    [market("coordinate real general", "0 0 0"), []],
  ])("reads %j", (file, rows) => expectRows(file, rows));

  it.each([
    [market("array real", "1 1", "1"), "line 1: the banner's symmetry is missing"],
    [market("array real general", "2 2", "1", "2", "3"), "line 2 calls for 4 entries, but the file has 3"],
    [market("array real general", "1 1", "1", "2"), "line 2 calls for 1 entry, but the file has 2"],
    [market("array real symmetric", "2 1", "1", "2"), "a 2×1 matrix cannot be symmetric"],
    [market("coordinate real general", "2 2 999999999999", "1 1 5"), "but the file has 1"],
    [market("coordinate real general", "2 2 1", "0 1 5"), "line 3: row 0, column 1 is outside"],
    [market("coordinate real general", "2 2 1", "1 1 5 6"), "line 3: expected 3 fields, found 4"],
    [market("coordinate real general", "2 2 1", "1 1 5i"), 'line 3: "5i" is not real'],
    [market("coordinate real symmetric", "2 2 2", "2 1 5", "1 2 6"), "line 4: row 1, column 2 is given twice"],
    [market("coordinate complex hermitian", "1 1 1", "1 1 5 6"), "must be real"],
  ])("refuses %j", (file, message) => expectRefusal(file, message));

  it("adds entries of one place on request", () => {
    expectRows(market("coordinate real general", "1 1 2", "1 1 0.1", "1 1 1/3"), [["13/30"]], { duplicates: "sum" });
  });

  it("keeps a large sparse matrix sparse", () => {
    const file = market("coordinate integer symmetric", "1000000 1000000 2", "1000000 1 3", "5 5 2");
    const entries = [
      [0, 999999, 3],
      [4, 4, 2],
      [999999, 0, 3],
    ];
    expect(parseSparseMatrix(file)).toEqual({ order: 1e6, entries });
  });
});

describe("literals", () => {
  it.each([
    "[1 -2; 3 4]",
    '// exported\n{"matrix": [[1, -2], [3, 4]]}',
    "[1, -2; 3, 4]",
    "[1 -2\n 3 4]",
    "[\n 1 ... \n -2 % first\n 3 4;\n]",
    "[[1, -2]; [3, 4]]",
    "{{1,-2},{3,4}} // MatrixForm",
    "[[ 1. -2.]\n [ 3.  4.]]",
    "A = np.array([[1, -2],  # first\n [3, 4],\n], dtype=np.float64)",
    "Matrix([['1', '-2'], ['3', '4']])",
    "[ 1 -2]\n[ 3  4]",
    '[["1", "\\u22122"], ["6\\/2", 4]]',
    '{"order": 2, "entries": [[0, 0, 1], [0, 1, -2], [1, 0, 3], [1, 1, 4]]}',
  ])("reads %j", (file) => expectRows(file, rowsOf("1 -2; 3 4")));

  it.each([
    "[1 + 2i -0.5i]",
    "[1+2im -0.5im]",
    "[[1.  +2.j  0.  -0.5j]]",
    "array([[1. +2.j , -0.5j]])",
    "{{1 + 2 I, -I/2}}",
    "{{1 + (4*I)/2, -0.5*I}}",
    "[[1 + 4*I/2, '-1/2i']]",
    "(1.0e+00+2.0e+00j)  (0.0e+00+-5.0e-01j)",
    "(  1.0+  2.0j) (  0.0-  0.5j)",
    "(1,2) (0,-0.5)",
  ])("reads the complex numbers of %j", (file) => expectRows(file, [[z(1, 2), z(0, "-0.5")]]));

  it.each([
    ["[[1, 2],\n [NaN, 4]]", 'line 2: row 2, column 1: "NaN" is not a finite number'],
    ["[[1, 2],\n [3 4]]", 'line 2: row 2, column 1: "3 4" is not a number'],
    ["[[1, null], [3, 4]]", 'row 1, column 2: "null" is not a number'],
    ["[[1,,2]]", "row 1, column 2: the entry is empty"],
    ["[1 2; 3]", "row 2 has 1 entry, but row 1 has 2"],
    ["[[1, 2],\n [3, 4]", 'line 1, column 1: this "[" is never closed'],
    ["[1 2; 3 4]'", `line 1, column 11: the matrix is followed by "'"`],
    ["[[1]]\n[[2]]", "use eigenproof batch"],
    ["[[[1, 2]]]", "line 1, column 3: an entry cannot be a list"],
    ["[[1 2]\n ...\n [3 4]]", "rows that were left out"],
    ["[1/2i]", "ambiguous"],
    ['{"matrix": [[1]], "b": [[2]]}', 'the key "b" is unknown'],
    ['{"matrix": [[1],\n [2,]}', "line 2, column 5: not valid JSON"],
    ['[[{"re": 1, "im": 2, "error": 3}]]', "row 1, column 1: an object is not a number"],
    ['{"order": 2, "entries": [[1, 2, 5]]}', "entry 1: indices count from 0 to 1"],
  ])("refuses %j", (file, message) => expectRefusal(file, message));

  it("mirrors symmetric sparse JSON", () => {
    expectRows('{"order": 2, "symmetric": true, "entries": [[1, 0, 5]]}', rowsOf("0 5; 5 0"));
  });
});

describe(".npy", () => {
  const doubles = Float64Array.of(0.1, 2, -3, 5e-324);
  const swapped = Uint8Array.from(Buffer.from(doubles.slice().buffer).swap64());
  it.each([
    [
      "doubles",
      npy("<f8", "2, 2", doubles),
      [
        [0.1, 2],
        [-3, 5e-324],
      ],
    ],
    [
      "Fortran order",
      npy("<f8", "2, 2", doubles, "True"),
      [
        [0.1, -3],
        [2, 5e-324],
      ],
    ],
    [
      "big-endian",
      npy(">f8", "2, 2", swapped),
      [
        [0.1, 2],
        [-3, 5e-324],
      ],
    ],
    ["complex", npy("<c16", "2, 1", doubles), [[z(0.1, 2)], [z(-3, 5e-324)]]],
    ["big-endian complex", npy(">c16", "2, 1", swapped), [[z(0.1, 2)], [z(-3, 5e-324)]]],
    ["singles, in gzip", gzipSync(npy("<f4", "1,", Float32Array.of(0.1))), [[Math.fround(0.1)]]],
    ["halves", npy("<f2", "2,", Uint16Array.of(0x3e00, 1)), [[1.5, "1/16777216"]]],
    ["long integers", npy("<i8", "1, 1", BigInt64Array.of(2n ** 62n + 1n)), [[2n ** 62n + 1n]]],
    ["booleans", npy("|b1", "1, 2", Uint8Array.of(1, 0)), [[1, 0]]],
  ])("reads %s", (_, file, rows) => expectRows(file, rows));

  it.each([
    [npy("<f8", "2, 3", doubles), "the header calls for 2×3 entries, but the file has 4"],
    [npy("<f8", "1, 2, 2", doubles), "3 dimensions"],
    [npy("<f16", "1, 2", doubles), 'dtype is "<f16"'],
    [npy("|O", "2, 2", doubles), 'dtype is "|O"'],
    [npy("<f8", "1, 2", Float64Array.of(1, NaN)), "row 1, column 2: NaN is not a finite number"],
  ])("refuses file %#", (file, message) => expectRefusal(file, message));
});

it("refuses gzip whose data or length is wrong", () => {
  const stored = gzipSync("1 2\n3 4\n", { level: 0 });
  expectRefusal(Buffer.from(stored.toString("latin1").replace("3 4", "3 5"), "latin1"), "damaged");
  expectRefusal(stored.subarray(0, -3), "damaged or cut short");
});

it("names binary formats that it does not read", () => {
  expectRefusal(Buffer.from("PK\x03\x04\x14\0\0\0"), "a zip archive");
  expectRefusal(Buffer.from([0x93, 0x4e, 0x55, 0, 0, 0, 1]), "not text");
});

it("as float64 rounds each number once", () => {
  const rows = [[0.1, 1 / 3, 9007199254740992, 0, z(0.1, -0.2)]];
  expectRows("0.1 1/3 9007199254740993 1e-400 0.1-0.2i", rows, { as: "float64" });
  expectRefusal("1e309", "beyond the range of float64", { as: "float64" });
});

it("gives eig what it takes", () => {
  expect(`${eig(parseMatrix("[0 1/2; 4 0]"), { digits: 10 }).eigenvalues[1]}`).toBe("1.414213562");
});

it("reads a row or a column as a vector", () => {
  for (const file of ["1 0 -2", "1\n0\n-2", "[1,\n0,\n-2]", "c\n1\n0\n-2"])
    expect(parseVector(file)).toEqual([1, 0, -2]);
  expect(() => parseVector("1 2\n3 4")).toThrow("not 2×2");
});

it("refuses unknown options and content", () => {
  expectRefusal("1", 'there is no option "decimals"', { decimals: "comma" });
  expectRefusal("1", 'decimal must be "point" or "comma", not ","', { decimal: "," });
  expectRefusal([[1]], "must be a string or bytes");
});
