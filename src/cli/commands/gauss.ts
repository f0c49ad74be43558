import { type Command, Option } from "commander";
import { FAMILY_NAMES, type FamilyName } from "../../apps/quadrature/families.js";
import { gauss, type QuadratureRule } from "../../apps/quadrature/gauss.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import { addExamples, addProofFlags, listOf, numberOf, type ProofFlags } from "../flags.js";
import { emit } from "../output.js";
import { watched } from "../progress-and-interrupt.js";
import { align, quantityText, signed, verdictOf } from "../table.js";
import { checkOutputs } from "../write.js";

interface GaussFlags extends ProofFlags {
  readonly points: string;
  readonly lobatto?: true;
  readonly radau?: true;
  readonly ends?: string;
  readonly alpha?: string;
  readonly beta?: string;
  readonly normalize?: true;
}

const TITLES = { gauss: "Gauss", radau: "Radau", lobatto: "Lobatto" };

function rowsOf({ nodes, weights }: QuadratureRule, show: (quantity: RealEnclosure) => string): string[][] {
  return nodes.map((node, k) => [show(node), node.radius, show(weights[k]), weights[k].radius]);
}

async function run(family: FamilyName, flags: GaussFlags): Promise<void> {
  checkOutputs([flags.output], []);
  const { alpha, beta, normalize } = flags;
  const kind = flags.lobatto ? "lobatto" : flags.radau ? "radau" : "gauss";
  const rule = await watched(flags, (options) =>
    gauss(family, numberOf(flags.points) ?? 0, {
      ...options,
      kind,
      ends: flags.ends === undefined ? undefined : listOf(flags.ends),
      alpha,
      beta,
      normalize,
    }),
  );
  const count = rule.nodes.length;
  await emit(flags, rule, {
    table: () => [
      `${TITLES[kind]} rule for ${family} with ${count} ${count === 1 ? "point" : "points"}, ${verdictOf(rule)}.`,
      "",
      ...align([
        ["#", " node", "radius", "weight", "radius"],
        ...rowsOf(rule, (quantity) => quantityText(quantity, rule)).map(([node, ...rest], k) => [
          String(k + 1),
          signed(node),
          ...rest,
        ]),
      ]),
    ],
    csv: () => [["node", "node_radius", "weight", "weight_radius"], ...rowsOf(rule, ({ value }) => value)],
  });
}

/** Adds `eigenproof gauss`. */
export function addCommand(program: Command): void {
  const command = program
    .command("gauss")
    .description("prove the nodes and weights of a Gauss, Radau or Lobatto rule")
    .argument("<family>", FAMILY_NAMES.join(", "))
    .requiredOption("--points <n>", "the number of nodes, fixed ones included")
    .addOption(new Option("--lobatto", "fix a node at each end of the interval").conflicts("radau"))
    .option("--radau", "fix a node at the lower end of the interval")
    .option("--ends <list>", "other places for the fixed nodes, as 1 or -2,2")
    .option("--alpha <a>", "the exponent of 1 - x for jacobi, and of x for laguerre (default: 0)")
    .option("--beta <b>", "the exponent of 1 + x for jacobi (default: 0)")
    .option("--normalize", "scale the weights to sum to one");
  addExamples(addProofFlags(command), [
    "eigenproof gauss legendre --points 1002 --lobatto --json",
    "eigenproof gauss jacobi --points 20 --alpha 1/3 --beta -0.5 --digits 100",
    'eigenproof gauss laguerre --points 20 --alpha "sqrt(2)"',
  ]).action(run);
}
