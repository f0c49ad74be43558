// The loop of a Newton's method whose working precision grows with its accuracy. Nothing here is proved.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";

/** Newton's steps with one factored derivative. */
export interface Linearization {
  /** Whether the point is so near the solution that a new derivative would be no better. */
  readonly isReusable: boolean;
  /** Corrects a point that has about so many right bits, and returns how many it then has. Undefined if it cannot. */
  step(accuracy: number): number | undefined;
}

/** The bits that a step must gain to keep its derivative. */
const LEAST_GAIN = 8;

/**
 * Steps until the point seems to have `bits` right bits, and says whether it does. Beyond the `earlySteps`, one step is
 * allowed for each `LEAST_GAIN` bits reached. What `linearize` allocates lasts as long as its derivative is used.
 */
export function stepToAccuracy(
  bits: number,
  earlySteps: number,
  linearize: (accuracy: number) => Linearization,
): boolean {
  let [accuracy, steps] = [0, 0];
  const goesOn = (): boolean => accuracy < bits && steps < earlySteps + accuracy / LEAST_GAIN;
  while (goesOn()) {
    scoped(() => {
      const { isReusable, step } = linearize(accuracy);
      let before: number;
      do {
        checkpoint();
        steps++;
        before = accuracy;
        // NaN fails every comparison, and so ends both loops.
        accuracy = step(before) ?? NaN;
      } while (isReusable && accuracy >= before + LEAST_GAIN && goesOn());
    });
  }
  return accuracy >= bits;
}
