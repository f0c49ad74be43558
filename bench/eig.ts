// Measures `eig` against its targets, beside Arb, ml-matrix and mathjs, and prints the tables of docs/reference/performance.md.
// ROWS chooses rows by any part of their table's or their own name: ROWS=arb,general-500 npm run bench -- eig
import { cpus, totalmem } from "node:os";
import { arb, ours, peer, startUp } from "./support/peers.js";

interface Table {
  readonly title: string;
  readonly head: string[];
  /** Each row's name, and its other cells. */
  readonly rows: [string, () => string[]][];
}

const figure = (x: number): string => Number(x.toPrecision(x < 100 ? 2 : 3)).toString();
const seconds = (x: number | undefined): string => (x === undefined ? "skipped" : `${figure(x)} s`);
const megabytes = (bytes = NaN): string => `${Math.round(bytes / 1e6)} MB`;
const verdict = (target: string, isMet: boolean): string => `${target}${isMet ? "" : ", **missed**"}`;

/** Their time, ours, how many times faster we are, and the target for that. */
function race(theirs: number | undefined, own: number, target?: number): string[] {
  if (theirs === undefined) return ["skipped", seconds(own), "", ""];
  const ratio = theirs / own;
  return [seconds(theirs), seconds(own), `${figure(ratio)}×`, target ? verdict(`${target}×`, ratio >= target) : ""];
}

function growth(small: number, large: number, most: number, show: (x: number) => string): string[] {
  return [show(small), show(large), `${figure(large / small)}×`, verdict(`at most ${most}×`, large <= most * small)];
}

const ARB_TARGETS = {
  "general-10@30": 3,
  "general-100@30": 30,
  "general-100@100": 60,
  "symmetric-100@100": 50,
  "general-200@100": 100,
  "general-30@1000": 30,
  "hilbert-50@30": 1,
  "frank-50@30": 1,
};

/** The workload, our solver, the peer's, and the target. */
const PEER_RACES: [string, string, string, number?][] = [
  ["general-500@30", "values", "ml-matrix", 1],
  ["symmetric-1000@30", "values", "ml-matrix", 1],
  ["general-10@30", "values", "ml-matrix"],
  ["general-100@30", "values", "ml-matrix"],
  ["symmetric-100@30", "values", "ml-matrix"],
  ["general-500", "float64", "ml-matrix", 4],
  ["general-500", "float64-mixed", "ml-matrix", 4],
  ["symmetric-500", "float64", "ml-matrix", 4],
  ["symmetric-500", "float64-mixed", "ml-matrix", 4],
  ["general-10@30", "vectors", "mathjs"],
  ["symmetric-100@30", "vectors", "mathjs"],
  ["symmetric-20@100", "vectors", "mathjs-big"],
];

const DESCRIPTIONS: Record<string, string> = {
  values: "proved values",
  vectors: "proved values and vectors",
  float64: "float64 alone",
  "float64-mixed": "float64 alone, after other scalars",
  "ml-matrix": "ml-matrix, float64",
  mathjs: "mathjs, float64",
  "mathjs-big": "mathjs, BigNumber",
};

const KINDS = ["general", "symmetric"];

const TABLES: Table[] = [
  {
    title: "Against Arb: proved values and vectors, ours as JSON",
    head: ["Matrix-order@digits", "Arb", "Ours", "Faster by", "Target"],
    rows: Object.entries(ARB_TARGETS).map(([name, target]) => [
      name,
      () => race(arb(name), ours("json", name).seconds, target),
    ]),
  },
  {
    title: "Against unproved eigensystems",
    head: ["Work", "Peer", "Its time", "Ours", "Faster by", "Target"],
    rows: PEER_RACES.map(([name, solver, other, target]) => [
      `${name}, ${DESCRIPTIONS[solver]}`,
      () => {
        const theirs = peer(other, other === "mathjs-big" ? name : name.split("@")[0]);
        return [DESCRIPTIONS[other], ...race(theirs, ours(solver, name).seconds, target)];
      },
    ]),
  },
  {
    title: "Threads",
    head: ["Work", "One thread", "Two", "Faster by", "Target"],
    rows: KINDS.flatMap((kind) =>
      ["values", "vectors"].map((solver): Table["rows"][0] => [
        `${kind}-500@100, ${DESCRIPTIONS[solver]}`,
        () => race(ours(`${solver}-1`, `${kind}-500@100`).seconds, ours(`${solver}-2`, `${kind}-500@100`).seconds, 1.5),
      ]),
    ),
  },
  {
    title: "Growth, with vectors",
    head: ["Work", "From", "To", "Factor", "Target"],
    rows: KINDS.flatMap((kind): Table["rows"] => {
      const at = (size: string): ReturnType<typeof ours> => ours("vectors", `${kind}-${size}`);
      return [
        [
          `${kind}-10, 1,000 to 10,000 digits`,
          () => growth(at("10@1000").seconds, at("10@10000").seconds, 100, seconds),
        ],
        [`${kind}@100, order 100 to 1000`, () => growth(at("100@100").seconds, at("1000@100").seconds, 1000, seconds)],
        [
          `${kind}@100, order 100 to 1000, rise in resident memory`,
          () => growth(at("100@100").growth ?? NaN, at("1000@100").growth ?? NaN, 100, megabytes),
        ],
      ];
    }),
  },
  {
    title: "Memory and start-up",
    head: ["Work", "Measured", "Target"],
    rows: [
      [
        "symmetric-1000@100 with vectors, peak of the process",
        () => {
          const { peak = NaN } = ours("vectors", "symmetric-1000@100");
          return [megabytes(peak), verdict("under 1500 MB", peak < 1.5e9)];
        },
      ],
      [
        "`eigenproof eig` on a 3×3, over a bare `node`",
        () => {
          const { command, bare } = startUp();
          return [`${seconds(command - bare)} over ${seconds(bare)}`, verdict("at most 0.1 s", command - bare <= 0.1)];
        },
      ],
    ],
  },
];

const words = (process.env.ROWS ?? "").toLowerCase().split(",");
const line = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const chosen = TABLES.map((table) => ({
  ...table,
  rows: table.rows.filter(([name]) => words.some((word) => `${table.title} ${name}`.toLowerCase().includes(word))),
})).filter(({ rows }) => rows.length > 0);

if (chosen.length === 0) {
  console.error(`no row matches ROWS; the tables are: ${TABLES.map(({ title }) => title).join("; ")}`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const { title, head, rows } of chosen) {
  console.log(`\n### ${title}\n`);
  line(head);
  line(head.map((_, k) => (k === 0 ? "---" : "--:")));
  for (const [name, cells] of rows) line([name, ...cells()]);
}
