// The kit's matrices as fast-check arbitraries. The caller passes fast-check in, so nothing here loads it.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- The comment must survive in the declarations.
/** @ts-ignore fast-check is an optional peer. */
import type * as FastCheck from "fast-check";
import { InputError } from "../errors.js";
import { knownOptions } from "../options.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import { Choices, plainerRecipes, readSeed, type Recipe } from "./cases/choices.js";
import {
  type EntryFor,
  type Kind,
  MATRIX_OPTIONS,
  type MatrixOptions,
  Source,
  type TestMatrix,
} from "./cases/source.js";
import type { Precision } from "./format.js";

/**
 * A fast-check arbitrary of test matrices, as in `matrices(fc, { kind: "symmetric", families: ["clustered"] })`.
 * They shrink to small ones of the same kind and family, and a spectrum that they carry stays exact.
 */
export function matrices<K extends Kind = "general", P extends Precision = "float64">(
  fc: Pick<typeof FastCheck, "Arbitrary" | "Stream" | "Value">,
  options: MatrixOptions<K, P> = {},
): FastCheck.Arbitrary<TestMatrix<EntryFor<K, P>>> {
  type Made = TestMatrix<EntryFor<K, P>>;
  if (typeof fieldsOf(fc).Arbitrary !== "function") {
    throw new InputError('the first argument must be fast-check, as `import fc from "fast-check"` gives it');
  }
  knownOptions("the options", options, MATRIX_OPTIONS);
  const source = new Source(options);
  const valueOf = (choices: Choices): FastCheck.Value<Made> =>
    new fc.Value(source.testMatrix(choices) as Made, choices.recipe);

  class Matrices extends fc.Arbitrary<Made> {
    generate(random: FastCheck.Random): FastCheck.Value<Made> {
      return valueOf(Choices.ofSeed(random.nextInt(0, 0x7fffffff)));
    }

    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A type guard must name its argument.
    canShrinkWithoutContext(value: unknown): value is Made {
      return false;
    }

    shrink(_: Made, recipe: unknown): FastCheck.Stream<FastCheck.Value<Made>> {
      if (!(recipe instanceof Map)) return fc.Stream.nil();
      return new fc.Stream(plainerRecipes(recipe as Recipe)).map((plainer) => valueOf(Choices.ofRecipe(plainer)));
    }
  }
  return new Matrices();
}

/**
 * The test matrix of a seed from 0 to 2^32 − 1, for use without fast-check. It is the first case of that seed's check.
 */
export function testMatrix<K extends Kind = "general", P extends Precision = "float64">(
  seed: number,
  options: MatrixOptions<K, P> = {},
): TestMatrix<EntryFor<K, P>> {
  knownOptions("the options", options, MATRIX_OPTIONS);
  return new Source(options).testMatrix(Choices.ofSeed(readSeed(seed))) as TestMatrix<EntryFor<K, P>>;
}
