// Diagonal pencils, in which one radius alone decides what a sparse bound may say.
import { expect, it } from "vitest";
import { scoped } from "../../src/kernel/heap.js";
import { SparsePencil } from "../../src/matrix/band/pencil.js";
import { Fixed } from "../../src/matrix/long/fixed.js";
import { readSparse } from "../../src/matrix/read-sparse.js";
import { firstIndices } from "../../src/matrix/sparse.js";
import { massBound } from "../../src/problems/select/arithmetics.js";
import { selectDefinite } from "../../src/problems/select/definite-group.js";
import { selectGeneral } from "../../src/problems/select/general.js";
import { ORIGIN } from "../../src/proof/disc.js";
import { proveHalfPlane, proveSeparation } from "../../src/proof/sparse/separation.js";
import { readOptions } from "../../src/run/options.js";
import { readSelection } from "../../src/run/selection-option.js";
import { float64 } from "../../src/scalar/float64.js";
import { dyadicOf, fractionDown, ZERO } from "../../src/scalar/magnitude.js";
import { q, z } from "../support/exact.js";

const diagonal = (values) => readSparse({ order: values.length, entries: values.map((x, i) => [i, i, x]) }, true);
const pencilOf = (a, b?) => new SparsePencil(diagonal(a), b && diagonal(b), firstIndices(a.length));
const firstUnit = ({ order, width }) => ({
  re: Fixed.zeros(order, 1, 0, 1, width).fill((i) => (i === 0 ? 1n << BigInt(width) : 0n)),
  im: null,
});

it("the radii of B move an eigenvalue in proportion to its size", () => {
  const job = { pencil: pencilOf([1, 50, 100], [1, 1, "1±0.0001"]), request: readOptions({}) };
  const wanted = readSelection({ largest: 1 }, 3);
  const beta = massBound(job.pencil, job.request.budget);
  for (const { claim } of [selectDefinite(job, beta, wanted), selectGeneral(job, wanted, "quick")]) {
    const [{ cover }] = claim.groups;
    const isHeld = (mass) =>
      z(q(100).div(q(mass)))
        .sub(z(cover.re.text))
        .within(q(cover.radius.text));
    expect(["0.9999", "1.0001"].map(isHeld)).toEqual([true, true]);
  }
});

it("a separation and a half-plane leave room for the member whose next eigenvalue is nearest", () => {
  const pencil = pencilOf([0, "1±0.2"]);
  const [trial, nearest] = ["0.9", "0.8"].map((x) => q(x).mul(q(pencil.factor)));
  scoped(() => {
    const blocks = [firstUnit(pencil)];
    const { least } = proveSeparation(float64, pencil, { point: ORIGIN, blocks, scale: 0 }, fractionDown(trial));
    const edge = proveHalfPlane(float64, pencil, { side: 1, blocks, distance: ZERO }, trial);
    expect([q(dyadicOf(least)).le(nearest), q(edge).le(nearest)]).toEqual([true, true]);
  });
});
