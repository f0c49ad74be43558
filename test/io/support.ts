import { expect } from "vitest";
import { InputError } from "../../src/errors.js";
import { parseMatrix } from "../../src/io/index.js";
import { exactRows, near, q } from "../support/exact.js";

/** The file holds exactly these rows. */
export function expectRows(file, rows, options = {}) {
  const read = parseMatrix(file, options);
  expect(read.map((row) => row.length)).toEqual(rows.map((row) => row.length));
  expect(near(exactRows(read), exactRows(rows), q(0))).toBe(true);
}

/** The file is refused with this message. */
export function expectRefusal(file, message, options = {}) {
  expect(() => parseMatrix(file, options)).toThrow(InputError);
  expect(() => parseMatrix(file, options)).toThrow(message);
}

/** Rows from "1 2; 3 4", which keeps a table of cases short. */
export const rowsOf = (text) => text.split("; ").map((row) => row.split(" "));

export const market = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines].join("\n");

/** A .npy file of version 1. */
export function npy(descr, shape, data, fortran = "False") {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape}), }`.padEnd(117) + "\n";
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, "latin1"),
    Buffer.from(data.buffer.slice(0)),
  ]);
}
