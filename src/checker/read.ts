// Turns JSON into exact numbers of the right shapes. Every field is known: any other could be an unchecked claim.
import type { Claim, Contents, ExactValue, Factor, Part, Similarity, Subspace } from "./contents.js";
import { add, type Exact, type Gaussian, mul } from "./exact.js";
import { Field } from "./field.js";
import { measureNumbers, type Meter } from "./limits.js";

const exacts = (field: Field, length?: number): Exact[] => field.list((x) => x.exact(), length);
const gaussians = (field: Field, length?: number): Gaussian[] => field.list((x) => x.gaussian(), length);
const complexOf = ({ re, im }: Record<"re" | "im", Field>): Exact =>
  add(re.real(), mul(im.real(), { re: 0n, im: 1n, den: 1n }));

/** Some indices below `count`, in rising order. */
function indices(field: Field, count: number): number[] {
  const list = field.list((index) => index.whole(0, count - 1));
  return list.length > 0 && list.every((x, k) => k === 0 || x > list[k - 1])
    ? list
    : field.fail("must be rising, and not empty");
}

function readClaim(field: Field, n: number): Claim {
  const given = field.fields("re", "im", "radius", "multiplicity", "isReal", "isMultiplicityExact", "basis");
  return {
    centre: complexOf(given),
    radius: given.radius.real(),
    multiplicity: given.multiplicity.whole(0),
    isReal: given.isReal.optional((x) => x.oneOf(true, false)) ?? false,
    isMultiplicityExact: given.isMultiplicityExact.optional((x) => x.oneOf(true, false)) ?? false,
    basis: given.basis.optional((basis) => {
      const { columns, radius } = basis.fields("columns", "radius");
      return {
        columns: columns.list((column) => column.list((x) => complexOf(x.fields("re", "im")), n)),
        radius: radius.real(),
      };
    }),
  };
}

function readSimilarity(field: Field, n: number): Similarity {
  const given = field.fields("scaling", "values", "vectors", "inverse", "shift", "precision");
  return {
    scaling: given.scaling.list((x) => x.binaryExponent(), n),
    values: exacts(given.values, n),
    vectors: given.vectors.list((row) => gaussians(row, n), n),
    inverse: given.inverse.list((row) => gaussians(row, n), n),
    shift: given.shift.binaryExponent(),
    precision: given.precision.binaryExponent(),
  };
}

function readExactValue(field: Field, n: number): ExactValue {
  const given = field.fields("value", "columns", "vectors");
  const columns = indices(given.columns, n);
  return { value: given.value.exact(), columns, vectors: given.vectors.list((v) => gaussians(v, n), columns.length) };
}

function readFactor(field: Field, n: number): Factor {
  const given = field.fields("coefficients", "multiplicity", "roots");
  const coefficients = gaussians(given.coefficients);
  if (coefficients.length < 2 || coefficients[0].re <= 0n || coefficients[0].im !== 0n) {
    given.coefficients.fail("must be two or more, the first of them positive");
  }
  return {
    coefficients,
    multiplicity: given.multiplicity.whole(1, n),
    roots: exacts(given.roots, coefficients.length - 1),
  };
}

function readPart(field: Field, all: readonly number[][]): Part {
  const method = field.get("method").oneOf("diagonal", "polynomial", "similarity");
  const blocks = indices(field.get("blocks"), all.length);
  const n = blocks.reduce((order, k) => order + all[k].length, 0);
  if (method === "polynomial") {
    return {
      method,
      blocks,
      factors: field.fields("method", "blocks", "factors").factors.list((x) => readFactor(x, n)),
    };
  }
  if (method === "similarity") {
    const { similarity, exact } = field.fields("method", "blocks", "similarity", "exact");
    return {
      method,
      blocks,
      similarity: readSimilarity(similarity, n),
      exact: exact.list((x) => readExactValue(x, n)),
    };
  }
  field.fields("method", "blocks");
  return { method, blocks };
}

function readSubspace(field: Field, n: number): Subspace {
  const given = field.fields("disc", "columns", "coefficients");
  const columns = indices(given.columns, n);
  const coefficients = given.coefficients.list((list) => exacts(list, columns.length), columns.length);
  return { disc: given.disc.whole(0, n - 1), columns, coefficients };
}

/** The contents of a certificate. Throws CertificateError if it is malformed or beyond the limits. */
export function readCertificate(value: unknown, meter: Meter): Contents {
  const root = new Field(value, meter, () => "");
  root.get("format").oneOf("eigenproof-certificate");
  root.get("version").oneOf(1);
  const given = root.fields("format", "version", "order", "digits", "status", "matrix", "eigenvalues", "evidence");
  const [n, digits] = [given.order.whole(0), given.digits.whole(1)];
  meter.check("order", n, `the order, ${n},`);
  meter.check("digits", digits, `the number of digits, ${digits},`);
  measureNumbers(value, meter);
  const evidence = given.evidence.fields("blocks", "parts", "similarity", "subspaces");
  const matrix = given.matrix.list((row) => exacts(row, n), n);
  const blocks = evidence.blocks.list((block) => indices(block, n));
  return {
    digits,
    status: given.status.oneOf("certified", "limited"),
    matrix,
    claims: given.eigenvalues.list((claim) => readClaim(claim, n)),
    blocks,
    parts: evidence.parts.list((part) => readPart(part, blocks)),
    similarity: evidence.similarity.optional((similarity) => readSimilarity(similarity, n)),
    subspaces: evidence.subspaces.optional((list) => list.list((subspace) => readSubspace(subspace, n))) ?? [],
  };
}

/** The exact value of a finite double: doubling one that is not whole is exact. */
function exactOfDouble(x: number): Exact {
  let den = 1n;
  for (; !Number.isInteger(x); x *= 2) den *= 2n;
  return { re: BigInt(x), im: 0n, den };
}

/** The caller's own matrix, whose entries may also be numbers and bigints. */
export function readExpected(value: unknown, meter: Meter): Exact[][] {
  measureNumbers(value, meter);
  const entry = (x: Field): Exact => {
    if (typeof x.value === "bigint") return { re: x.value, im: 0n, den: 1n };
    return Number.isFinite(x.value) ? exactOfDouble(x.value as number) : x.exact();
  };
  return new Field(value, meter, () => "the option matrix").list((row) => row.list(entry));
}
