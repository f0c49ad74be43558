// A case is a function of named choices, each a whole number of which zero is the plainest. A seed makes the choices,
// and shrinking lowers them, so a smaller case is still of its family and still knows its spectrum.
import { wholeNumber } from "../../errors.js";

/** The choices that made a case, by name. */
export type Recipe = ReadonlyMap<string, number>;

/** Choices above this are bits of a significand, so halving them does not simplify the matrix. */
const MOST_GRADUAL = 4096;

/** Checks a caller's seed. */
export function readSeed(seed: unknown): number {
  return wholeNumber("the seed", seed, 0, 2 ** 32 - 1);
}

/** The seed of the next case. Every seed recurs only after 2^32 steps. */
export function nextSeed(seed: number): number {
  return (Math.imul(seed, 1664525) + 1013904223) >>> 0;
}

/** Makes choices, and records them. */
export class Choices {
  readonly recipe = new Map<string, number>();

  private constructor(private readonly choose: (name: string, most: number) => number) {}

  /** Choices that look random, from a Weyl sequence and an integer hash. */
  static ofSeed(seed: number): Choices {
    const hash = (x: number): number => {
      for (const factor of [0x85ebca6b, 0xc2b2ae35]) x = Math.imul(x ^ (x >>> 15), factor);
      return (x ^ (x >>> 16)) >>> 0;
    };
    let state = hash(seed);
    return new Choices((_, most) => Math.floor((hash((state = (state + 0x9e3779b9) | 0)) / 2 ** 32) * (most + 1)));
  }

  /** The recipe's choices, and zero for any other. */
  static ofRecipe(recipe: Recipe): Choices {
    return new Choices((name, most) => Math.min(recipe.get(name) ?? 0, most));
  }

  /** A whole number from 0 to most < 2^32. One name gives one number. */
  upTo(name: string, most: number): number {
    const value = this.recipe.get(name) ?? this.choose(name, most);
    this.recipe.set(name, value);
    return value;
  }

  /** One of 0, 1, −1, 2, −2, …, −most. */
  signed(name: string, most: number): number {
    const k = this.upTo(name, 2 * most);
    return k % 2 === 1 ? (k + 1) / 2 : 0 - k / 2;
  }

  /** One of the items, of which the first is the plainest. */
  among<T>(name: string, items: readonly T[]): T {
    return items[this.upTo(name, items.length - 1)];
  }
}

/** Recipes with one choice lowered, the boldest steps first. The family stays. */
export function* plainerRecipes(recipe: Recipe): Generator<Recipe> {
  for (const [name, value] of recipe) {
    if (name === "family" || value === 0) continue;
    const lower = [0];
    if (value <= MOST_GRADUAL) for (let step = value >> 1; step > 0; step >>= 1) lower.push(value - step);
    const tried = value <= 8 ? Array.from({ length: value }, (_, k) => k) : lower;
    for (const choice of tried) yield new Map(recipe).set(name, choice);
  }
}
