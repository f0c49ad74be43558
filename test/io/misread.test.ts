// Files and arrays whose numbers, taken as they stand, are another matrix than the one that was saved.
import { parse } from "npyjs";
import { describe, expect, it } from "vitest";
import { companion } from "../../src/apps/gallery/index.js";
import { rankOneIn } from "../../src/apps/tensor/index.js";
import { eig, eigAsync, float64, lu, roots, svd } from "../../src/index.js";
import { parseMatrix } from "../../src/io/index.js";
import { run } from "../cli/support.js";
import { expectRefusal, expectRows, npy, rowsOf } from "./support.js";

function warningsOf(file, options = {}) {
  const warnings = [];
  parseMatrix(file, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings;
}

describe("numbers of rows and columns", () => {
  it.each([
    ["0,1\n1.5,-2.0\n3.0,4.0", "header", "1.5 -2; 3 4"],
    ["0\t1\n1.5\t-2\n3.25\t4", "header", "1.5 -2; 3.25 4"],
    ["0;1\n1,5;-2,5\n3,5;4,5", "header", "1.5 -2.5; 3.5 4.5"],
    ["0,1,2\n1.5,-2.0,0.5\n3.0,4.0,0.5", "header", "1.5 -2 0.5; 3 4 0.5"],
    ["0,1,2\n0,5.5,6\n1,7.5,8\n2,9.5,9", "header", "0 5.5 6; 1 7.5 8; 2 9.5 9"],
    ["0,1.5,-2\n1,3.5,4", "labels", "1.5 -2; 3.5 4"],
    ["0,1.5,2.0\n1,3.5,4.0\n2,5.0,6.5", "labels", "1.5 2; 3.5 4; 5 6.5"],
  ])("are refused in %j until --%s settles them", (file, flag, rows) => {
    expectRefusal(file, new RegExp(`counts 0, 1.*--${flag} leaves it out, and --no-${flag}`));
    expectRows(file, rowsOf(rows), { [flag]: true });
    expect(parseMatrix(file, { header: false, labels: false })[0][0]).toBe(0);
  });

  it("do not take a column of the matrix with them", () => {
    expectRows("0,1,2\n0,5,6\n1,7,8\n2,9,9", rowsOf("0 5 6; 1 7 8; 2 9 9"), { header: true });
  });

  it.each([
    ["0,1,2\n5,6,7\n8,9,4\n3,2,1", "0 1 2; 5 6 7; 8 9 4; 3 2 1", /^line 1 counts 0, 1.*--header/],
    ["0,5,6\n1,7,8", "0 5 6; 1 7 8", /^column 1 counts 0, 1.*--labels/],
    ["0 1 2\n3 0 1.5\n2 1.5 0", "0 1 2; 3 0 1.5; 2 1.5 0", /^line 1/],
    ["1,0.5,0.25\n2,0.75,1.5", "1 0.5 0.25; 2 0.75 1.5", /^column 1 counts 1, 2/],
  ])("may be data in %j, which is read with a warning", (file, rows, warning) => {
    expectRows(file, rowsOf(rows));
    expect(warningsOf(file)).toEqual([expect.stringMatching(warning)]);
    expect(warningsOf(file, { header: false, labels: false })).toEqual([]);
  });

  it.each(["0,1\n-2.5,-0.3", "1 2 3\n4 5 6\n7 8 10", "t,x,y\n0,1.5,2.5\n1,3.5,4.5", ",0,1,2\n0,0,1,2\n1,1.5,2.5,3.5"])(
    "are not suspected in %j",
    (file) => expect(warningsOf(file)).toEqual([]),
  );

  it.each(["svd", "eig", "batch"])("give a warning from %s", (command) => {
    const { status, stderr } = run([command, "-", "--json"], "0,1,2\n5,6,7\n8,9,4\n");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^eigenproof: standard input: warning: line 1 counts/)]);
  });
});

describe("Octave's save", () => {
  const saved = (type, keys, ...lines) =>
    ["# name: A", `# type: ${type}`, ...keys.split(", ").map((key) => `# ${key}`), ...lines, "", ""].join("\n");
  const square = "rows: 2, columns: 2";

  it.each([
    [saved("matrix", "rows: 2, columns: 3", " 0 1 2", " 4.5 5.5 6.5"), "0 1 2; 4.5 5.5 6.5"],
    [saved("global matrix", square, " 1 2", " 3 4"), "1 2; 3 4"],
    [saved("sparse matrix", "nnz: 3, rows: 3, columns: 3", "1 1 5", "3 2 7", "3 3 9"), "5 0 0; 0 0 0; 0 7 9"],
    [saved("sparse bool matrix", "nnz: 1, rows: 1, columns: 2", "1 2 1"), "0 1"],
    [saved("diagonal matrix", "rows: 2, columns: 3", "5", "7"), "5 0 0; 0 7 0"],
    [saved("int32 matrix", "ndims: 2", " 2 2", " 1", " 3", " 2", " 4"), "1 2; 3 4"],
    [saved("scalar", "", "0.25"), "0.25"],
  ])("is read from %j", (file, rows) => expectRows(`# Created by Octave\n${file}`, rowsOf(rows)));

  it("may be complex", () => {
    const entry = { re: 1, im: -2 };
    expectRows(saved("sparse complex matrix", "nnz: 1, rows: 1, columns: 2", "1 2 (1,-2)"), [[0, entry]]);
    expectRows(saved("complex diagonal matrix", "rows: 1, columns: 2", "(1,-2)"), [[entry, 0]]);
  });

  it.each([
    [saved("matrix", square, "1 2", "3 4") + saved("scalar", "", "5").replace(": A", ": b"), "2 variables here (A, b)"],
    [saved("double_range", "base, limit, increment", "1 3 1"), 'the type "double_range"'],
    [saved("permutation matrix", "size: 2, orient: c", "2", "1"), 'the type "permutation matrix"'],
    [saved("matrix", "ndims: 3", " 1 1 2", " 1", " 2"), "3 dimensions"],
    [saved("matrix", square, "1 2"), "calls for 2 lines of numbers, but the file has 1"],
    [saved("matrix", square, "1 2", "3"), "line 6 has 1 entry"],
    [saved("sparse matrix", `nnz: 1, ${square}`, "3 1 5"), "line 6: row 3, column 1 is outside"],
    [saved("sparse matrix", "nnz: 0, rows: 99999999, columns: 2"), "beyond the limit"],
  ])("is refused for %j", (file, message) => expectRefusal(file, message));
});

describe("a display", () => {
  it.each([
    "A =\n\n   1.0e+03 *\n\n    1.5000   -0.0020\n         0    4.0000\n",
    "   1.0D+03 *\n 1.5 -0.002\n 0 4",
    "K = 10^3 ×\n1.5 -0.002\n0 4",
    "Common scale factor is 1e-1\n\n 15000 -20\n 0 40000",
    "1.0e+03 *\n\n  Column 1\n\n 1.5\n 0\n\n  Column 2\n\n -0.002\n 4",
  ])("is multiplied by its factor in %j", (file) => {
    for (const options of [{}, { header: true }, { as: "float64" }])
      expectRows(file, rowsOf("1500 -2; 0 4000"), options);
  });

  it("has its blocks of columns side by side", () => {
    expectRows("A =\n Columns 1 through 2:\n 5 2\n 4 5\n Columns 3 and 4:\n 3 0\n 6 1", rowsOf("5 2 3 0; 4 5 6 1"));
    expectRefusal(" Columns 3 through 4\n 1 2\n 3 4", "line 1: this block of columns does not fit");
    expectRefusal(" Columns 1 through 2\n 1 2\n 3 4\n Column 3\n 5", "line 4: this block of columns does not fit");
  });

  it("is refused if it is sparse, or has a factor among its rows", () => {
    for (const file of ["   (1,1)   5\n   (2,2)   7", "  (0, 0)\t1.5", "  (1, 1) -> 5"]) expectRefusal(file, "sparse");
    expectRefusal("1 2\n1e3 *\n3 4", "line 2: a factor must stand above");
  });

  it("gives a warning for a title with a factor", () => {
    expect(warningsOf("Stiffness (x 1e6)\n5 2\n3 4")).toEqual([
      expect.stringMatching(/^line 1 seems to name a factor/),
    ]);
  });
});

describe("a label that starts as a comment does", () => {
  it.each([
    "id,a,b\n#1,5,2\nx,3,4",
    "id,a,b\n#1,5,2\n#2,3,4",
    "#1 5 2\n#2 3 4",
    "id,a,b,\n#1,5,2,\nx,3,4,",
    'x;5;2\n"#y";3;4',
    "#,a,b\n1,5,2\n2,3,4",
    "id,2020,2021\nx,5,2\ny,3,4",
    "# a,b\n5,2\n# 7,8\n#7 rows\n3,4",
    "x,5,2\n# z,7,8\ny,3,4",
  ])("is told from one in %j", (file) => {
    expectRows(file, rowsOf("5 2; 3 4"));
    expect(warningsOf(file)).toEqual([]);
  });

  it("is no reason to leave out a damaged row", () => {
    for (const row of ["#1,5,NaN", "#1,,2", "#1,5,two", "#1,5"]) expectRefusal(`id,a,b\n${row}\nx,3,4`, "line ");
  });

  it("is refused, or left out with a warning, where it may be one", () => {
    expectRefusal("id,a,b\n%share,5,2\nx,3,4", 'line 2 may be a comment, or a row with the label "%share"');
    for (const file of ["x,5,2\n#z,7,8\ny,3,4", "5,2\n#7,8\n3,4"]) {
      expectRows(file, rowsOf("5 2; 3 4"));
      expect(warningsOf(file)).toEqual([expect.stringMatching(/^line 2 may be a comment/)]);
    }
  });
});

describe("Julia's ;;", () => {
  it.each([
    ["[1; 3;; 2; 4]", "1 2; 3 4"],
    ["[1\n3;;\n2\n4]", "1 2; 3 4"],
    ["[1;; 2;; 3]", "1 2 3"],
    ["[1; 2;;]", "1; 2"],
    ["[1 2;; 3 4]", "1 2; 3 4"],
  ])("is read in %j", (file, rows) => expectRows(file, rowsOf(rows)));

  it.each([
    ["[1 2;;; 3 4]", "third dimension"],
    ["[1 2;;\n 3 4]", "continues the row in Julia"],
    ["[1; 2;; 3]", "this column has 1 entry, but the first has 2"],
  ])("is refused in %j", (file, message) => expectRefusal(file, message));
});

it.each([
  "1 x\n2 3\n4 5",
  "x 1\n2 3\n4 5",
  "sqrt(x) 1\nsqrt(3) 2",
  "2*3 4*x\n1 2\n3 4",
  "1O\n2\n3",
  "1 2\n3 4 5\n6 7 8",
  "1000\n1 2\n3 4",
  "5% 1\n6% 2",
])("no hint for %j would drop a part of the matrix", (file) => {
  expectRefusal(file, /^(?!.*--(header|labels|skip))/);
});

describe("a typed array", () => {
  const text = "1 2\n3 4\n\n";

  it("is refused if it is the bytes of a file", async () => {
    const files = [Buffer.from(text), Buffer.from([2, 1, 1, 3]), new TextEncoder().encode(text)];
    for (const bytes of [...files, new Uint8Array(npy("<f8", "1, 2", Float64Array.of(1, 2)))]) {
      for (const read of [eig, svd, roots, companion, (a) => lu(float64, a), (b) => eig([[1]], { b })]) {
        expect(() => read(bytes)).toThrow("cannot be the bytes of a file");
      }
      await expect(eigAsync(bytes)).rejects.toThrow("cannot be the bytes of a file");
    }
  });

  it("may still hold small integers", () => {
    for (const a of [Uint8Array.of(50, 10, 10, 50), { data: Buffer.from([50, 10, 10, 50]), shape: [2, 2] }]) {
      expect(eig(a).eigenvalues.map(Number)).toEqual([40, 60]);
    }
  });

  it("of raw float16 means the numbers, not their bits", async () => {
    const read = (...bits) =>
      parse(new Uint8Array(npy("<f2", "2, 2", Uint16Array.from(bits))).buffer, { convertFloat16: false });
    const raw = read(0x3e00, 0xfbff, 0, 0x0001);
    expect(lu(float64, raw).u).toEqual([
      [1.5, -65504],
      [0, 2 ** -24],
    ]);
    expect((await eigAsync(raw)).eigenvalues[1].re).toBe("1.5");
    expect(rankOneIn(float64, read(0x4000, 0, 0, 0x3c00)).value).toBeCloseTo(2);
    expect(() => eig(read(0x7c00, 0, 0, 0))).toThrow("Infinity is not a finite number");
  });
});
