import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../src/errors.js";
import { parseMatrix } from "../src/io/index.js";
import { expectRows, market, npy } from "../test/io/support.js";
import { check } from "./support/check.js";

const TEXTS = [
  '{"matrix": [[1.5, "2-i"], [{"re": 1, "im": 2}, {"lower": 4e-3, "upper": 1}]]}',
  '{"order": 2, "symmetric": true, "entries": [[0, 0, 1], [1, 0, "1/3"]]}',
  '1,"2"\n3/7,4\n',
  "Title\n;a;b\nx;1,5;1.234,5\ny;3;4\n",
  "# two rows\n1 (2+3j)\n[3, 4] 4e5±1\n",
  "A = [1 2 + 3i; 3, 4];",
  "np.array([[1, 2],\n [3, '4']])",
  "{{1, 2 I}, {3*^2, 4}}",
  market("coordinate complex hermitian", "2 2 2", "1 1 1 0", "2 1 3 4"),
  market("array real skew-symmetric", "3 3", "1", "2", "3"),
];
const BINARIES = [
  gzipSync(TEXTS[2]),
  gzipSync(TEXTS[3].repeat(9)),
  npy("<f8", "2, 2", Float64Array.of(1, 2, 3, 4)),
  npy(">c8", "1, 2", Float32Array.of(1, 2, 3, 4)),
];

const options = fc.record(
  {
    as: fc.constant("float64"),
    decimal: fc.constantFrom("point", "comma"),
    empty: fc.constant("zero"),
    duplicates: fc.constant("sum"),
    header: fc.boolean(),
    labels: fc.boolean(),
    delimiter: fc.constantFrom("comma", "space", "semicolon"),
  },
  { requiredKeys: [] },
);
const anyOptions = fc.oneof(fc.constant({}), options);
const MARKS = [..."\n\t ,;|\"'[]{}()%#-+./\\±:ei019x"];

function expectMatrixOrError(file, options) {
  let rows;
  try {
    rows = parseMatrix(file, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return expect(error.message).toMatch(/^\P{Cc}{1,500}$/u);
  }
  for (const row of rows) expect(row).toHaveLength(rows[0].length);
}

const editsOf = (piece) => fc.array(fc.tuple(fc.nat(), fc.nat({ max: 3 }), piece), { minLength: 1, maxLength: 3 });
const edited = (whole, edits) =>
  edits.reduce((list, [at, cut, put]) => list.toSpliced(at % (list.length + 1), cut, ...put), [...whole]);

it("a damaged text gives a matrix, or an InputError of one line", () => {
  const piece = fc.oneof(fc.constantFrom(...MARKS), fc.string({ unit: "binary", maxLength: 2 }));
  check(1000, [fc.constantFrom(...TEXTS), editsOf(piece), anyOptions], (text, edits, options) =>
    expectMatrixOrError(edited(text, edits).join(""), options),
  );
});

it("so does a damaged binary file", () => {
  check(500, [fc.constantFrom(...BINARIES), editsOf(fc.uint8Array({ maxLength: 3 }))], (bytes, edits) =>
    expectMatrixOrError(Uint8Array.from(edited(bytes, edits)), {}),
  );
});

it("so do any bytes, and any run of punctuation", () => {
  const file = fc.oneof(fc.uint8Array(), fc.string({ unit: fc.constantFrom(...MARKS), maxLength: 14 }));
  check(1000, [file, anyOptions], expectMatrixOrError);
});

const number = fc.oneof(
  fc.integer({ min: -2000, max: 2000 }).map(String),
  fc.tuple(fc.integer({ min: -2000, max: 2000 }), fc.nat({ max: 9999 })).map((parts) => parts.join(".")),
  fc.tuple(fc.bigInt(), fc.integer({ min: -400, max: 400 })).map((parts) => parts.join("e")),
);

it("a table in any dress gives its own numbers or an error, never others", () => {
  const matrix = fc
    .tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 2, max: 4 }))
    .chain(([m, n]) => fc.array(fc.array(number, { minLength: n, maxLength: n }), { minLength: m, maxLength: m }));
  const flag = fc.boolean();
  const dress = fc.record({ title: flag, header: flag, labels: flag, quotes: flag, comma: flag, padding: flag });
  check(400, [matrix, fc.constantFrom(",", ", ", ";", "\t", "  "), dress], (rows, mark, is) => {
    const cell = (x) => (is.comma ? x.replace(".", ",") : x);
    const quoted = (x) => (is.quotes || (is.comma && mark.includes(",")) ? `"${x}"` : x);
    const table = [...(is.header ? [rows[0].map((_, j) => `c${j}`)] : []), ...rows.map((row) => row.map(cell))];
    const lines = table.map((row, i) => [...(is.labels ? [`r${i}`] : []), ...row].map(quoted).join(mark));
    const file = [...(is.title ? ["Run 5, final"] : []), ...lines].join(is.padding ? `${mark}\n` : "\n");
    try {
      expectRows(file, rows);
    } catch (error) {
      expect(error.message).toMatch(/^line \d+, column \d+: .*(ambiguous|may be one number).*--/);
    }
  });
});
