// Groups the eigenvalues of a Schur form so that the groups' invariant subspaces are well separated, after Bavely and
// Stewart (1979), but with no reordering.
import { substitutionOf } from "../../factor/substitution.js";
import { solveUpper } from "../../factor/triangular.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { log2Largest } from "../../matrix/vector.js";

/** After so many rounds of merging, the spectrum is taken as one cluster. */
const MOST_ROUNDS = 12;

/** Some positions on the diagonal, and about log₂ of the distance from their eigenvalues to the others. */
export interface SchurCluster {
  readonly indices: readonly number[];
  readonly gap: number;
}

/**
 * The unit upper triangular S with T·S = S·Λ, where Λ_ij = 0 between clusters and S_ij = 0 within one.
 * The columns of a cluster span its invariant subspace.
 */
function decoupling<T, R>(t: Dense<T, R>, labels: readonly number[]): Dense<T, R> {
  const { field, rows: n } = t;
  const s = Dense.identity(field, n);
  const substitute = substitutionOf(t, s);
  for (let j = 1, first = 0; j < n; j++) {
    checkpoint();
    const shift = t.get(j, j);
    // The rows from `first` to j all belong to this cluster, so one product accounts for them.
    if (labels[j] !== labels[j - 1]) first = j;
    field.bulk.copy(t.column(j, 0, first), s.column(j, 0, first));
    if (first > 0 && first < j)
      field.bulk.gemm(
        -1,
        s.block(0, first, first, j - first),
        t.block(first, j, j - first, 1),
        s.block(0, j, first, 1),
      );
    for (let i = first - 1; i >= 0; i--) {
      if (labels[i] !== labels[j]) substitute(shift, i, j);
      else {
        field.bulk.axpy(field.neg(s.get(i, j)), s.column(i, 0, i), s.column(j, 0, i));
        s.set(i, j, field.zero);
      }
    }
  }
  return s;
}

/** Which positions belong together. Joining two also joins their conjugates. */
class Partition {
  readonly labels: number[];

  constructor(private readonly partners: readonly number[]) {
    this.labels = partners.map((_, i) => i);
  }

  join(i: number, j: number): void {
    this.relabel(this.labels[i], this.labels[j]);
    this.relabel(this.labels[this.partners[i]], this.labels[this.partners[j]]);
  }

  groups(): number[][] {
    const groups = new Map<number, number[]>(this.labels.map((label) => [label, []]));
    this.labels.forEach((label, i) => groups.get(label)?.push(i));
    return [...groups.values()];
  }

  private relabel(from: number, to: number): void {
    for (let k = 0; from !== to && k < this.labels.length; k++) if (this.labels[k] === from) this.labels[k] = to;
  }
}

/** Whether a triangular T is diagonal, as that of a Hermitian matrix is. */
export function isDiagonalForm<T, R>(t: Dense<T, R>): boolean {
  for (let j = 1; j < t.cols; j++) if (log2Largest(t.field, t.column(j, 0, j)) !== -Infinity) return false;
  return true;
}

/** log₂ of the distances between the diagonal entries. */
export function distancesOf<T, R>(t: Dense<T, R>): Float64Array[] {
  const { real } = t.field;
  const { re, im } = partsOf(t);
  const diagonal = (part: Dense<R> | null): R[] =>
    Array.from({ length: t.rows }, (_, i) => (part ? part.get(i, i) : real.zero));
  const [x, y] = [diagonal(re), diagonal(im)];
  const distances = x.map(() => new Float64Array(t.rows).fill(-Infinity));
  for (let j = 1; j < t.rows; j++) {
    for (let i = 0; i < j; i++)
      distances[i][j] = distances[j][i] = Math.max(real.log2(real.sub(x[i], x[j])), real.log2(real.sub(y[i], y[j])));
  }
  return distances;
}

/**
 * The clusters of a triangular T, and the S that decouples them. Errors in T grow by at most about 2^limit in each
 * subspace. `partners[i]` is the position of eigenvalue i's conjugate if the matrix is real, and otherwise i. Undefined
 * if all eigenvalues end up in one cluster, or if `isUseless` holds for the positions of some cluster.
 */
export function findClusters<T, R>(
  t: Dense<T, R>,
  partners: readonly number[],
  limit: number,
  isUseless: (indices: readonly number[]) => boolean,
): { clusters: SchurCluster[]; s: Dense<T, R> } | undefined {
  const { field, rows: n } = t;
  const least = log2Largest(field, t.entries()) - limit;
  const distances = distancesOf(t);
  const partition = new Partition(partners);
  const { labels } = partition;
  const joinWithin = (indices: readonly number[], reach: number): void => {
    for (const i of indices) for (let j = 0; j < n; j++) if (distances[i][j] <= reach) partition.join(i, j);
  };
  const gapOf = (indices: readonly number[]): number => {
    let gap = Infinity;
    for (const i of indices)
      for (let j = 0; j < n; j++) if (labels[j] !== labels[i] && distances[i][j] < gap) gap = distances[i][j];
    return gap;
  };
  // The rows of S⁻¹ span the left subspaces.
  const leftGrowths = (s: Dense<T, R>): number[] => {
    const inverse = Dense.identity(field, n);
    solveUpper(s, inverse);
    return labels.map((_, i) => log2Largest(field, inverse.row(i)));
  };
  const isDiagonal = isDiagonalForm(t);

  joinWithin(labels.slice(), least);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const clusters = partition.groups().map((indices) => ({ indices, gap: gapOf(indices) }));
    if (clusters.length === 1 || clusters.some(({ indices }) => isUseless(indices))) break;
    if (isDiagonal) return { clusters, s: Dense.identity(field, n) };
    const s = decoupling(t, labels);
    const right = labels.map((_, j) => log2Largest(field, s.column(j)));
    const left = scoped(() => leftGrowths(s));
    const illSeparated = clusters.filter(({ indices, gap }) => {
      const most = (sizes: number[]): number => Math.max(...indices.map((j) => sizes[j]));
      // Making a cluster's basis orthonormal magnifies the errors by its norm once more.
      return !((indices.length > 1 ? 2 : 1) * most(right) + most(left) + least <= gap);
    });
    if (illSeparated.length === 0) return { clusters, s };
    for (const { indices, gap } of illSeparated) joinWithin(indices, gap + round / 4);
  }
  return undefined;
}
