// One evaluation, at one precision, of the formulas and functions in a caller's input.
import { InputError, TooWideError } from "../../errors.js";
import { Interruption } from "../../kernel/interrupt.js";
import type { InputFunction, Request } from "../../run/options.js";
import { bigFloat } from "../../scalar/big-float.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { fieldsOf } from "../../scalar/exact/entry.js";
import { type Box, encloseFormula, tryFormula, ZERO_DIGITS } from "../../scalar/formula/enclose.js";
import { parseText } from "../../scalar/formula/parse.js";
import type { FormulaReader } from "../../scalar/formula/substitute.js";
import type { Formula } from "../../scalar/formula/tree.js";
import { type Interval, interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { type Observed, observing } from "../evaluate/observer.js";
import { isPoint, Labelled, Labels } from "./labels.js";
import { tracing } from "./traced.js";

/** Evaluates a caller's input in intervals of `bits` bits. */
export class Evaluation {
  /** Set once it has given a value that more bits might narrow. */
  hasRounded = false;
  readonly labels = new Labels();
  private readonly texts = new Map<string, ReturnType<FormulaReader>>();
  private arithmetic: IntervalArithmetic<BigFloat> | undefined;

  constructor(
    readonly bits: number,
    private readonly request: Request,
  ) {}

  /** Most input needs no arithmetic, so it is made on first use. */
  private get field(): IntervalArithmetic<BigFloat> {
    return (this.arithmetic ??= tracing(interval(bigFloat(Math.max(2, this.bits))), this.labels, this.readFormula));
  }

  /** Reads each distinct text once. */
  readonly readFormula: FormulaReader = (text) => {
    let value = this.texts.get(text);
    if (!value) {
      const parsed = parseText(text);
      this.texts.set(text, (value = "kind" in parsed ? this.enclose(text, parsed) : parsed));
    }
    return value;
  };

  /** What a function returns in this arithmetic. Any other input is returned as it is. */
  resolved<T>(given: T | InputFunction<T>): T {
    if (typeof given !== "function") return given;
    this.hasRounded = true;
    const observed = { agreement: Infinity };
    let value: T;
    try {
      value = observing(observed, () => this.request.budget.around(() => (given as InputFunction<T>)(this.field)));
    } catch (error) {
      if (!(error instanceof Interruption)) this.checkDiscs(observed);
      throw error;
    }
    this.checkDiscs(observed);
    if (typeof fieldsOf(value).then === "function") throw new InputError("the function must not return a promise");
    return value;
  }

  /** A function that took several values for one may have built another matrix, or failed for that reason alone. */
  private checkDiscs({ agreement }: Observed): void {
    // The digits of a disc are counted roughly, and `f.digits` is rounded down.
    const depth = this.request.digits + ZERO_DIGITS - 3;
    if (agreement === Infinity || Math.min(agreement, this.field.digits) >= depth) return;
    throw new TooWideError("a result within the function does not tell all its values apart");
  }

  /** A formula that has no finite value at this precision gets more, so that a true pole is reported at once. */
  private enclose(text: string, formula: Formula): Box {
    const { labels } = this;
    let box = tryFormula(this.field, text, formula);
    if (box instanceof InputError) {
      const finer = encloseFormula(text, formula, this.bits);
      const part = (name: "re" | "im"): Interval<BigFloat> =>
        labels.attach(finer[name], () => labels.named(`${name} ${text}`));
      box = { re: part("re"), im: part("im") };
    }
    const wide = [box.re, box.im].filter((part) => !isPoint(part));
    this.hasRounded ||= wide.length > 0;
    // Only a rectangle across a branch cut gives a formula no label.
    labels.hasStuckWidth ||= wide.some((part) => Labelled.labelIn(labels, part) === 0);
    return box;
  }
}
