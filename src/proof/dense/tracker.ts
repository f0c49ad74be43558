// Keeps the guessers away from the dense proofs. The tracked X, Λ and R are private. A guesser's matrices are copied
// and checked on the way in, and it gets only copies out. So nothing that a guesser returns, or does to its arguments,
// can make a claim false. This does not guard against a stray write to the kernels' memory, which all code shares.
import { scoped } from "../../kernel/heap.js";
import type { Correctable } from "../../matrix/corrections.js";
import type { Layout } from "../../matrix/frame.js";
import { checkedCopy, checkedLong, copyOf } from "../../matrix/long/copies.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { log2Peak } from "../../matrix/long/norms.js";
import { mapParts } from "../../matrix/parts.js";
import type { ScaledProblem, Similarity } from "../../matrix/scaled-problem.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";
import { Claim, detached } from "../claim/claim.js";
import { type Disc, separate, unscaledDisc } from "../disc.js";
import { proveBases } from "../vectors/basis.js";
import type { Coupling, Proof } from "./eigensystem.js";
import { proveByGershgorin } from "./gershgorin.js";
import { hasHermitianForm, proveHermitian } from "./hermitian.js";
import { TrackedEigensystem } from "./residual.js";

/** Copies of what Gershgorin's theorem was applied to, from which a certificate is written. */
export interface Evidence {
  readonly similarity: Similarity;
  readonly layout: Layout;
  readonly vectors: Fixed;
  readonly inverse: Long;
  /** A disc for each vector, in the order of `vectorRefsOf` and in the caller's units. */
  readonly discs: readonly Disc[];
  /** About the binary places, in the caller's units, to which the residual was kept. */
  readonly places: number;
}

/**
 * The systems that take no correction and give no claim. Either their bases are being proved, with guessers that must
 * not move the vectors, or a correction was cut short by an error, which a guesser may have caught.
 */
const locked = new WeakSet<object>();

/** A proof as a claim on the caller's problem. Its bases and its evidence last as long as the proof's memory. */
export function claimOfProof(proof: Proof, isReal: boolean): Claim {
  const { system, inverse } = proof;
  const { matrix, corrections } = system;
  const unscaled = (list: readonly Disc[]): Disc[] => list.map((disc) => unscaledDisc(matrix, disc));
  const discs = unscaled(proof.sharpened);
  const checkUnchanged = (): void => {
    if (system.corrections !== corrections) throw new Error("the vectors have changed since they were proved");
  };
  const claim = new Claim({
    subject: { order: matrix.order, isReal: matrix.isReal },
    groups: separate(discs).map((columns) => ({ discs: columns.map((j) => discs[j]), columns, isReal })),
    proveBases(lists, format) {
      checkUnchanged();
      const columns = lists.map((groups) => groups.flatMap((group) => group.columns ?? []));
      locked.add(system);
      try {
        return proveBases(proof, columns, format);
      } finally {
        locked.delete(system);
      }
    },
    evidence:
      inverse &&
      (() => {
        checkUnchanged();
        return {
          similarity: structuredClone(matrix.similarity),
          layout: { ...system.layout },
          vectors: copyOf(system.vectors),
          inverse: mapParts(inverse, copyOf),
          discs: unscaled(proof.discs),
          places: matrix.width * system.bottom + log2Fraction(matrix.factor),
        };
      }),
  });
  return matrix.hasOtherVectors ? detached(claim) : claim;
}

/** Whether a sum of these two is sure to fit the planes of the first. */
function hasRoom(sum: Fixed, term: Fixed): boolean {
  return Math.max(log2Peak(sum), log2Peak(term)) < sum.width * (1 - sum.top) - 3;
}

/** Deepens G and R until they resolve the plane that `wanted` names for the first plane of R. False if it is locked. */
function resolve(system: TrackedEigensystem, wanted = (top: number) => top, from = -Infinity): boolean {
  if (locked.has(system)) return false;
  locked.add(system);
  // The depth rises in each round but the last.
  while (
    system.depth < system.bottom &&
    system.reach(wanted(system.residual.planes(from, system.depth).leading(1).top))
  );
  return locked.delete(system);
}

/** A guess at a whole eigensystem, kept for the proofs. It is valid in the scope that made or last deepened it. */
export class Tracker {
  #system: TrackedEigensystem;

  /** X and Λ start at zero, and are kept down to plane `bottom`. */
  constructor(problem: ScaledProblem, { reals, pairs, conjugates }: Layout, bottom: number) {
    if (![reals, pairs, bottom].every((k) => Number.isInteger(k) && k >= 0)) throw new Error("not a layout");
    this.#system = new TrackedEigensystem(problem, { reals, pairs, conjugates }, bottom, true);
  }

  /** Keeps the residual at least down to this plane from now on. */
  deepen(bottom: number): void {
    if (bottom > this.#system.bottom && !locked.has(this.#system))
      this.#system = this.#system.deepened(Math.ceil(bottom));
  }

  /** The view of the system that a guesser is given. It is valid until the next `deepen`. */
  forGuesser(): Correctable {
    const system = this.#system;
    const { order, width } = system.matrix;
    return {
      bottom: system.bottom,
      cheapBits: system.cheapBits,
      leadingResidual(count, from) {
        if (!Number.isInteger(count) || !(Number.isInteger(from) || from === -Infinity)) throw new Error("not planes");
        resolve(system, undefined, from);
        return copyOf(system.residual.planes(from, system.bottom).leading(count));
      },
      vectors: () => copyOf(system.vectors),
      values: () => copyOf(system.values),
      correct: (vectors, values) =>
        scoped(() => {
          const dX = checkedCopy(vectors, order, system.vectors.cols, width);
          const dValues = checkedCopy(values, 1, system.values.cols, width);
          if (!dX || !dValues || !hasRoom(system.vectors, dX) || !hasRoom(system.values, dValues)) return false;
          if (locked.has(system)) return false;
          locked.add(system);
          system.correct(dX, dValues);
          locked.delete(system);
          return true;
        }),
    };
  }

  /** The claim of Gershgorin's theorem, for any guess Y at (BX)⁻¹ and any couplings. Undefined if the proof fails. */
  claimByGershgorin(inverse: Long, couplings: readonly Coupling[] = []): Claim | undefined {
    const { matrix } = this.#system;
    const y = checkedLong(inverse, matrix.order, matrix.order, matrix.width);
    const checked = couplings.flatMap(({ first, block }) => {
      const copy = checkedLong(block, block.re.cols, block.re.cols, matrix.width);
      // The theorem holds for any N, so a malformed block is left out.
      return copy && Number.isInteger(first) ? [{ first, block: copy }] : [];
    });
    const proof =
      y && resolve(this.#system, checked.length > 0 ? () => Infinity : undefined)
        ? proveByGershgorin(this.#system, y, checked)
        : undefined;
    return proof && claimOfProof(proof, matrix.isHermitian && !matrix.mass);
  }

  /**
   * The claim of the Hermitian bounds. Undefined without a Hermitian problem, a definite B and real values.
   * With `sharpens`, Kato–Temple squares the radius of each disc that meets no other.
   */
  claimByHermitianBounds(sharpens: boolean): Claim | undefined {
    const { bottom } = this.#system;
    // The Rayleigh quotients need twice the depth, but a refinement that was stopped early has no time for that.
    if (!resolve(this.#system, (top) => (sharpens && 2 * top + 12 >= bottom ? bottom : top))) return undefined;
    const proof = hasHermitianForm(this.#system) ? proveHermitian(this.#system, sharpens) : undefined;
    return proof && claimOfProof(proof, true);
  }
}
