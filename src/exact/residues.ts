// From long integers to their residues modulo many primes, and back. Both go through a tree of products of the
// primes, so that the cost is nearly linear in the length.
import { checkpoint } from "../kernel/interrupt.js";
import { magnitude, mulDown, ONE } from "../scalar/magnitude.js";
import { inverseModulo, type Prime, reduce } from "./modular.js";

interface Tree {
  readonly first: number;
  readonly count: number;
  readonly product: bigint;
  readonly halves?: readonly [Tree, Tree];
}

const LIMB_BITS = 24n;
const RADIX = 1 << 24;
/** Integers below this are cut into limbs once, and then cost no BigInt work for each prime. */
const SHORT = 1n << 240n;

/** The residue of least size. */
export function leastResidue(x: bigint, modulus: bigint): bigint {
  const rest = x % modulus;
  return 2n * rest > modulus ? rest - modulus : 2n * rest < -modulus ? rest + modulus : rest;
}

function treeOf(primes: readonly Prime[], first = 0, count = primes.length): Tree {
  if (count === 1) return { first, count, product: BigInt(primes[first].p) };
  const half = count >> 1;
  const halves = [treeOf(primes, first, half), treeOf(primes, first + half, count - half)] as const;
  return { first, count, product: halves[0].product * halves[1].product, halves };
}

/** Planes of limbs, the most significant first. */
function limbsOf(integers: readonly bigint[]): Float64Array[] {
  const planes: Float64Array[] = [];
  let rest = integers;
  for (; !rest.every((x) => x < 1n << 50n && x > -(1n << 50n)); rest = rest.map((x) => x >> LIMB_BITS)) {
    planes.unshift(new Float64Array(rest.map((x) => Number(BigInt.asUintN(24, x)))));
  }
  return [new Float64Array(rest.map(Number)), ...planes];
}

function* descend(integers: readonly bigint[], primes: readonly Prime[], tree: Tree): Generator<Float64Array> {
  checkpoint();
  const rests = integers.map((x) => x % tree.product);
  if (tree.halves && !rests.every((x) => x < SHORT && x > -SHORT)) {
    for (const half of tree.halves) yield* descend(rests, primes, half);
    return;
  }
  const planes = limbsOf(rests);
  for (const { p } of primes.slice(tree.first, tree.first + tree.count)) {
    checkpoint();
    const residues = new Float64Array(rests.length);
    for (const plane of planes) {
      for (let i = 0; i < residues.length; i++) residues[i] = reduce(residues[i] * RADIX + plane[i], p);
    }
    yield residues;
  }
}

/** Each prime in turn, with the residues of the integers. */
export function* residuesOf(integers: readonly bigint[], primes: readonly Prime[]): Generator<[Prime, Float64Array]> {
  let k = 0;
  if (primes.length > 0)
    for (const residues of descend(integers, primes, treeOf(primes))) yield [primes[k++], residues];
}

/** The next primes of a supply that divide none of these positive integers, until their product reaches 2^bits. */
export function takePrimes(supply: Iterator<Prime, never>, bits: number, coprime: readonly bigint[]): Prime[] {
  const distinct = [...new Set(coprime)];
  const taken: Prime[] = [];
  for (let product = ONE; product.e < bits;) {
    const batch = Array.from({ length: Math.ceil((bits - product.e) / 26) }, () => supply.next().value);
    for (const [prime, residues] of residuesOf(distinct, batch)) {
      if (residues.includes(0)) continue;
      taken.push(prime);
      product = mulDown(product, magnitude(prime.p));
    }
  }
  return taken;
}

/** The integers of least size that have residues `images[k]` modulo prime k, and the product of the primes. */
export function chineseRemainder(
  primes: readonly Prime[],
  images: readonly ArrayLike<number>[],
): { integers: bigint[]; modulus: bigint } {
  // Σ r_k·c_k·(product / p_k), where 1/c_k is the product of all other primes: `others` is that of those outside.
  const sum = ({ first, product, halves }: Tree, others: bigint): bigint[] => {
    checkpoint();
    const cofactor = others % product;
    if (!halves) {
      const { p } = primes[first];
      const inverse = inverseModulo(Number(cofactor), p);
      return Array.from(images[first], (r) => BigInt(reduce(r * inverse, p)));
    }
    const [left, right] = halves;
    const rest = sum(right, cofactor * left.product);
    return sum(left, cofactor * right.product).map((x, i) => x * right.product + rest[i] * left.product);
  };
  const tree = treeOf(primes);
  const modulus = tree.product;
  return { integers: sum(tree, 1n).map((x) => leastResidue(x, modulus)), modulus };
}

/** The residues of the real parts and then the imaginary ones, from the images under i ↦ root and i ↦ −root. */
export function partsOfImages({ p, root }: Prime, plus: ArrayLike<number>, minus: ArrayLike<number>): number[] {
  const [half, turn] = [inverseModulo(2, p), inverseModulo(reduce(2 * root, p), p)];
  return [
    ...Array.from(plus, (x, k) => reduce((x + minus[k]) * half, p)),
    ...Array.from(plus, (x, k) => reduce((x - minus[k]) * turn, p)),
  ];
}
