import { expect, it } from "vitest";
import { parseMatrix, parseSparseMatrix } from "../../src/io/index.js";
import { build, exactRows, near, q } from "../support/exact.js";
import { expectRefusal, expectRows, rowsOf } from "./support.js";

it.each([
  ["tabs", "1.5\t-2\n3\t4"],
  ["tabs and spaces", "1.5 \t-2\n\t3 4"],
  ["commas and tabs", "1.5,\t-2\n3,\t4"],
  ["trailing delimiters", "1.5,-2,\n3,4,"],
  ["rows that end in a semicolon", "1.5, -2;\n3, 4;"],
  ["remarks", "// C\n! Fortran\n1.5 -2 # first\n\n% MATLAB\n3 4"],
  ["decimal commas and semicolons", "1,5;-2\n3;4"],
  ["decimal commas and tabs", "1,5\t-2\n3\t4,0"],
  ["decimal commas and spaces", "1,5 -2,0\n3,0 4,0"],
  ["decimal commas in quotes", '"1,5",-2\n3,4'],
  ["Excel's sep line", "sep=;\n1,5;-2\n3;4"],
  ["cells kept as text", '="1.5",="-2"\n\'3,\'4'],
  ["typeset signs and wide digits", "１.５ –2\n3 4"],
  ["a title", "Stiffness, run 7; final\n1.5 -2\n3 4"],
  ["a title with a number", "Matrix 7\n1.5 -2\n3 4"],
  ["a padded title and a header", "Results,,\n,,\n,x,y\n,1.5,-2\n,3,4"],
  ["a header", "a,b\n1.5,-2\n3,4"],
  ["a header of two lines in quotes", '"mass\n(kg)","b, c"\n1.5,-2\n3,4'],
  ["a header of several words", "Col 1  Col 2\n1.5 -2\n3 4"],
  ["labels", "Row 1\t1.5\t-2\nSmith, J.\t3\t4"],
  ["a header and labels", "name;a;b\na;1,5;-2\nb;3;4"],
  ["years above names", ",2020,2021\na,1.5,-2\nb,3,4"],
  ["pandas' to_csv", ",0,1\n0,1.5,-2\n1,3,4"],
  ["pandas' print", "     0  1\n0  1.5 -2\n1  3.0  4"],
  ["numbered rows", "id,a,b\n1,1.5,-2\n2,3,4"],
  ["R's write.csv", '"","V1","V2"\n"1",1.5,-2\n"2",3,4'],
  ["R's write.table", '"V1" "V2"\n"1" 1.5 -2\n"2" 3 4'],
  ["R's print", "     [,1] [,2]\n[1,]  1.5   -2\n[2,]  3.0    4"],
  ["MATLAB's display", "A =\n\n    1.5000   -2.0000\n    3.0000    4.0000\n"],
  ["Julia's display", "2×2 Matrix{Float64}:\n 1.5  -2.0\n 3.0   4.0"],
  ["fences", "```csv\n1.5,-2\n3,4\n```\n"],
  ["Markdown", "| a | b |\n|---|--:|\n| 1.5 | -2 |\n| 3 | 4 |"],
  ["a legacy code page", Buffer.from("Größe;Maß\n1,5;-2\n3;4", "latin1")],
])("reads a table with %s", (_, file) => expectRows(file, rowsOf("1.5 -2; 3 4")));

it("takes i and j for names among other names", () => {
  const names = [..."ghijk"];
  const rows = build(5, 5, (i, j) => i * j);
  expectRows([`,${names}`, ...rows.map((row, i) => `${names[i]},${row}`)].join("\n"), rows);
});

it.each([
  ["1,234;2,5", "1.234 2.5"],
  ["1.234;0.5", "1.234 0.5"],
  ["1.234,5;2.000", "1234.5 2000"],
  ['"1,234.5","2,000"', "1234.5 2000"],
  ["1\u00a0234,5;2", "1234.5 2"],
  ["1,234\n5,678", "1 234; 5 678"],
])("settles the marks of %j from the file", (file, rows) => expectRows(file, rowsOf(rows)));

it.each([
  ["1;2\n3;1,234", /line 2, column 2: "1,234" is ambiguous.*--decimal/, { decimal: "comma" }, "1 2; 3 1.234"],
  ['1,2\n3,"1,234"', /line 2, column 2: "1,234" is ambiguous.*--decimal/, { decimal: "point" }, "1 2; 3 1234"],
  ["1.234;2", /line 1, column 1: "1.234" is ambiguous.*--decimal/, { decimal: "comma" }, "1234 2"],
  ["2.5\t1,234", /line 1, column 2: "1,234" is ambiguous.*--decimal/, { decimal: "point" }, "2.5 1234"],
  ["1 234;5", /line 1, column 1: "1 234" is ambiguous.*--decimal/, { decimal: "point" }, "1234 5"],
  ["1,2\n,4", /line 2, column 1: the entry is empty; --empty zero/, { empty: "zero" }, "1 2; 0 4"],
  ["1,2,3\n,,\n4,5,", /line 3, column 3: the entry is empty; --empty zero/, { empty: "zero" }, "1 2 3; 0 0 0; 4 5 0"],
  ["1\t\t2\n3\t4\t5", /line 1, column 2: the entry is empty; --empty zero/, { empty: "zero" }, "1 0 2; 3 4 5"],
  [",5,7\n5,1,2\n7,3,4", /line 1, column 1: the entry is empty/, { header: true, labels: true }, "1 2; 3 4"],
  ["1,000,2\n3,000,4", /line 1, column 1: "1,000" may be one.*--delimiter/, { delimiter: "comma" }, "1 0 2; 3 0 4"],
  ["1,234, 2", /line 1, column 1: "1,234" may be one.*--delimiter/, { delimiter: "comma" }, "1 234 2"],
  ["1st,2nd\n1,2", /line 1, column 1: "1st" is not a number; --header/, { header: true }, "1 2"],
  ["2020-01-01,1\n2020-01-02,2", /line 1, column 1.*--labels/, { labels: true }, "1; 2"],
  ["2\n1 2\n3 4", /line 2 has 2 entries, but line 1 has 1; --skip 1/, { skip: 1 }, "1 2; 3 4"],
])("asks what %j means", (file, message, options, rows) => {
  expectRefusal(file, message);
  expectRows(file, rowsOf(rows), options);
});

it.each([
  ["0,1\n1,2\n3,4", "the matrix is 3×2, not square; if line 1 names the columns, give --header"],
  ["7 1 2\n8 3 4", "the matrix is 2×3, not square; if column 1 names the rows, give --labels"],
  ["1,234", /line 1, column 1.*--decimal/],
])("advises on the shape of %j", (file, message) => expect(() => parseSparseMatrix(file)).toThrow(message));

it.each([
  ["", "the file holds no matrix"],
  ["a,b", 'line 1, column 1: "a,b" is not a number'],
  ["1 2\n\n3", "line 3 has 1 entry, but line 1 has 2"],
  ["1,5;2.5", 'line 1, column 2: "2.5" needs --decimal point, but line 1 has a decimal comma'],
  ["1,(2)\n3,4", 'line 1, column 2: "(2)" is not a number'],
  ["1,5%\n3,4", 'line 1, column 2: "5%" is not a number'],
  ["1,2\n#N/A,0\n3,4", 'line 2, column 1: "#N/A" is not a number'],
  ['1,"2\n3,4', "not valid CSV"],
  // A damaged first row or column is no header.
  ["nan nan\n1 2\n3 4", 'line 1, column 1: "nan" is not a finite number'],
  ["x 1\n2 3\n4 5", 'line 1, column 1: "x" is not a number'],
  ["1 x\n2 3\n4 5", 'line 1, column 2: "x" is not a number'],
  ["1O\n2\n3", 'line 1, column 1: "1O" is not a number'],
  ["a 1\nb 2 3\nc 4 5", "line 2 has 2 entries, but line 1 has 1"],
  ["a,NA,NA\nb,2,3\nc,4,5", 'line 1, column 2: "NA" is not a number'],
  ["New York 1 2\nRome 3 4\nOslo 5 6", "line 1"],
  ["NA,1,2\nNA,3,4", 'line 1, column 1: "NA" is not a number'],
  ["a,1,2\nb,3,4\nTotal,4,6", "line 3 looks like a row of totals"],
  ["%%MatrixMarkt matrix coordinate real general\n3 3 2\n1 1 5\n2 2 7", "line 1: the banner must start with"],
  [",b,a\na,1,2\nb,3,4", "line 1 names the columns in another order"],
  ["10 %\t20 %\n30 %\t40 %", "is not a number"],
  ["sqrt(x) 1\nsqrt(3) 2", 'line 1, column 1: "sqrt(x)" is not a number'],
  ["a,b,c\n1,2,\n3,4,", "line 2, column 3: the entry is empty"],
])("refuses %j", (file, message) => expectRefusal(file, message));

it.each([
  "[1, 2] 3±1\n5 6",
  "[1,2],3 ± 1\n5,6",
  '"[1, 2]",3+/-1\n5,6',
  "1,5±0,5;[2, 4]\n5;6",
  "a\tb\n1.5 ± 0.5\t[2, 4]\n5\t6",
  "[1.5 ± 0.5 3±1; 5 6]",
  '[["[1, 2]", "3\\u00b11"], [5, 6]]',
  '[[{"lower": 1, "upper": 2}, "3±1"], [5, 6]]',
])("reads the uncertain cells of %j", (file) => {
  const [cells, rest] = parseMatrix(file);
  const ends = cells.map(({ lower, upper }) => [lower, upper]);
  expect(near(exactRows(ends), exactRows(rowsOf("1 2; 2 4")), q(0))).toBe(true);
  expect(rest).toEqual([5, 6]);
});

it("names the place of a bad interval", () => expectRefusal("1 2\n3 [5, 4]", "line 2, column 2: in"));
