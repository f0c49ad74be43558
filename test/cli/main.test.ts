import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, it, vi } from "vitest";
import { rosser } from "../../src/apps/gallery/index.js";
import { csvLines, jsonPieces } from "../../src/cli/output.js";
import { ProgressBar } from "../../src/cli/progress.js";
import { selectionOf } from "../../src/cli/selection.js";
import { checkOutputs, writeAtomically } from "../../src/cli/write.js";
import { eig } from "../../src/index.js";
import { build } from "../support/exact.js";
import { run, scratch, start } from "./support.js";

const file = scratch();
const drawn = vi.hoisted(() => []);
vi.mock("node:fs", async (original) => ({ ...(await original()), writeSync: (_, text) => drawn.push(text) }));
afterEach(() => vi.useRealTimers());

it("--json prints what the library returns", () => {
  const { status, stdout, stderr } = run(["eig", "examples/rosser.mtx", "--digits", "100", "--vectors", "--json"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toBe(`${JSON.stringify(eig(rosser(), { digits: 100, vectors: true }))}\n`);
  const odd = { a: [undefined, { b: [] }], c: undefined, d: new Date(0), e: {} };
  expect([...jsonPieces(odd)].join("")).toBe(`${JSON.stringify(odd)}\n`);
});

it("prints a table of proved digits", () => {
  const { stdout } = run(["eig", "[0 2; 1 0]", "--digits", "6", "--vectors", "--left-vectors", "--condition"]);
  expect(stdout).toMatch(/^Order 2, certified to 6 digits\.\n\n# +eigenvalue +radius +multiplicity +condition\n/);
  expect(stdout).toMatch(/\n1 +-1\.41421 +\S+ +1 +1\.06066\n2 +1\.41421 /);
  expect(stdout).toMatch(/\nEigenvector 2, each entry within \S+:\n 0\.81649658\d*\n 0\.57735026\d*\n/);
  expect(stdout).toMatch(/\nLeft eigenvector 2, each entry within \S+:\n 0\.57735026\d*\n 0\.81649658\d*\n$/);
});

it("warns of a selection that is not proved complete, in every format", () => {
  const rows = Array.from({ length: 210 }, (_, i) => `${i + 1} ${i + 1} ${i}\n${i + 1} ${((i + 1) % 210) + 1} 0.25\n`);
  const path = file("cycle.mtx", `%%MatrixMarket matrix coordinate real general\n210 210 420\n${rows.join("")}`);
  const words = ["eig", path, "--interval", "208.5:300", "--max-order", "100"];
  for (const format of [[], ["--csv"], ["--json"]]) {
    const { status, stdout, stderr } = run([...words, ...format]);
    expect([status, stderr]).toEqual([0, expect.stringContaining("warning: the selection is not proved complete")]);
    if (format.length === 0) expect(stdout.split("\n")[0]).toContain("not proved complete");
  }
  expect(run([...words, "--require-complete"]).status).toBe(1);
  expect(run([...words.slice(0, 4), "--require-complete"])).toMatchObject({ status: 0, stderr: "" });
});

it("exits with 1 when the result is limited, and keeps the centre of a wide disc", () => {
  const { status, stdout } = run(["eig", "-"], "1.26±0.04");
  expect([status, stdout.split("\n")[0]]).toEqual([
    1,
    expect.stringMatching(/^Order 1, limited, short of 30 digits: the input is uncertain; .* more digits\.$/),
  ]);
  expect(stdout).toMatch(/ 1\.26 ± 0\.04\d* /);
});

it("writes CSV with the JSON's numbers to a file", () => {
  const output = file("out.csv");
  expect(run(["eig", "-", "--csv", "--vectors", "-o", output], "0;-2,5\n1;0")).toMatchObject({ status: 0, stdout: "" });
  const [header, first] = readFileSync(output, "utf8").split("\n");
  const [{ re, im, radius, basis }] = eig(
    [
      [0, -2.5],
      [1, 0],
    ],
    { vectors: true },
  ).eigenvalues;
  expect(header).toBe(
    "re,im,radius,multiplicity,is_multiplicity_exact,is_real,column,x_radius,x1_re,x1_im,x2_re,x2_im",
  );
  expect(first).toBe(
    [re, im, radius, 1, true, false, 1, basis.radius, ...basis.columns[0].flatMap(Object.values)].join(),
  );
});

it("shows a pencil's infinite eigenvalues in each form", () => {
  const words = ["eig", "[1 2; 3 4]", "--b", "-", "--digits", "5"];
  expect(run([...words, "--threads", "2"], "1 0\n0 0").stdout).toMatch(
    /\n1 eigenvalue is infinite\.\n\n.*\n1 +-0\.50* /,
  );
  expect(run([...words, "--csv"], "1 0\n0 0").stdout).toMatch(/\n-0\.5,0,.*\nInfinity,,,1,,\n$/);
});

it("names the method, and writes a certificate that verify accepts", () => {
  const { stdout } = run(["eig", "[2 1; 1 3]", "--method", "jacobi", "--certificate", file("proof.json")]);
  expect(stdout).toContain("\nFirst guess by jacobi.\n");
  expect(run(["verify", file("proof.json")]).status).toBe(0);
});

it("selects from a sparse file beyond the dense limit, and numbers the rows by their places", () => {
  const entries = Array.from({ length: 300 }, (_, i) => `${i + 1} ${i + 1} 2\n${i > 0 ? `${i + 1} ${i} -1\n` : ""}`);
  const text = `%%MatrixMarket matrix coordinate real symmetric\n300 300 599\n${entries.join("")}`;
  const { stdout } = run(["eig", "-", "--index", "299:300", "--digits", "8", "--max-order", "10"], text);
  const [below, top] = [299, 300].map((k) => (2 - 2 * Math.cos((k * Math.PI) / 301)).toFixed(7));
  expect(stdout).toMatch(new RegExp(`hold all the eigenvalues asked for.\n\nindex .*\n299 +${below} .*\n300 +${top} `));
});

it.each([
  [{ index: "3" }, { index: [3, 3] }],
  [{ interval: "-1.5..1/3" }, { interval: ["-1.5", "1/3"] }],
  [
    { near: "1+i", count: "2" },
    { near: "1+i", count: 2 },
  ],
  [{ smallest: "2" }, { smallest: 2 }],
  [{ largest: "2" }, { largest: 2 }],
  [{}, undefined],
])("the flags %j select %j", (flags, select) => expect(selectionOf(flags)).toEqual(select));

it("no cell of CSV is a formula", () => {
  const cells = ["-1.5e-3", "=A1", "+1+1", "-2+3", " @x", "\t1", 'a;"b"'];
  expect([...csvLines([cells])]).toEqual([`-1.5e-3,'=A1,'+1+1,'-2+3,"' @x","'\t1","a;""b"""\n`]);
});

it("a file is replaced whole or not at all", () => {
  const path = file("kept.txt", "old");
  chmodSync(path, 0o600);
  function* failing() {
    yield "x".repeat(1e5);
    throw new Error("stopped");
  }
  expect(() => writeAtomically(path, failing())).toThrow("stopped");
  expect(readFileSync(path, "utf8")).toBe("old");
  symlinkSync(path, file("link"));
  writeAtomically(file("link"), ["n", "ew"]);
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
  expect(readdirSync(file("")).filter((name) => name.endsWith(".tmp"))).toEqual([]);

  expect(() => checkOutputs([file("link")], [path])).toThrow("would overwrite an input");
  expect(() => checkOutputs([file("a"), file("./a")], [])).toThrow("would overwrite another output");
  expect(() => checkOutputs([file("none/a")], [])).toThrow("no such file or folder");
});

const slow = JSON.stringify(build(40, 40, (i, j) => (7 * i * i + 13 * j * j * j + i * j) % 101));

it.each(["1", "2"])("Ctrl-C, with the echo that npx sends, prints what is proved on %s threads", async (threads) => {
  const { child, ended } = start(["eig", "-", "--digits", "50000", "--json", "--threads", threads]);
  // A pipe holds less than this, so the write ends only once the command is reading.
  await new Promise((resolve) => child.stdin.end(slow + " ".repeat(1e6), resolve));
  await sleep(threads === "1" ? 2500 : 1000);
  child.kill("SIGINT");
  await sleep(1);
  child.kill("SIGINT");
  const { status, stdout, stderr } = await ended;
  expect([status, stderr]).toEqual([1, ""]);
  const { reason, eigenvalues } = JSON.parse(stdout);
  expect([reason, eigenvalues.reduce((sum, disc) => sum + disc.multiplicity, 0)]).toEqual([
    "the computation was cancelled",
    40,
  ]);
});

it("Ctrl-C during a certificate prints the proved result", async () => {
  const [report, certificate] = [file("before.html"), file("cut.json")];
  const matrix = JSON.stringify(build(12, 12, (i, j) => ((7 * i * i + 13 * j * j * j + i * j) % 101) - 50));
  const { child, ended } = start([
    "eig",
    matrix,
    "--digits",
    "30000",
    "--report",
    report,
    "--certificate",
    certificate,
  ]);
  // The report is written between the proof and the certificate, which takes several seconds.
  while (!existsSync(report) && child.exitCode === null) await sleep(10);
  child.kill("SIGINT");
  const { status, stdout, stderr } = await ended;
  expect([status, existsSync(certificate), stdout.split("\n")[0]]).toEqual([
    1,
    false,
    "Order 12, certified to 30000 digits.",
  ]);
  expect(stderr).toContain("not written, as the computation was cancelled");
});

it("a closed pipe ends it quietly", async () => {
  const { child, ended } = start(["eig", slow, "--digits", "300", "--vectors"]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

it.each([true, false])("with a terminal %s, the progress bar is drawn or not", (isTTY) => {
  vi.useFakeTimers({ toFake: ["performance"] });
  vi.stubEnv("TERM", "xterm");
  const before = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  const bar = new ProgressBar();
  bar.update("too early", 0.1);
  vi.advanceTimersByTime(1000);
  bar.update("refining", 0.5);
  bar.clear();
  process.stderr.isTTY = before;
  expect(drawn.splice(0)).toEqual(
    isTTY ? [`\r${"█".repeat(12)}${"░".repeat(12)}  50%  1.0 s  refining\x1b[K`, "\r\x1b[K"] : [],
  );
});

it.each([
  [["eig", "-"], "1 2\n3 inf", 'standard input: line 2, column 2: "inf" is not a finite number'],
  [["eig", "-"], "\u001b[31m", "standard input: line 1, column 1"],
  [["eig", "-"], "1e999999999", "--max-exponent"],
  [["eig", "-", "--max-file-size", "1k"], "1 ".repeat(501), "its size is beyond the limit of 1 kB"],
  [["eig", "-", "--max-memory", "1M", "--digits", "1000"], slow, "the memory predicted for order 40"],
  [["eig", "missing\n.mtx"], "", "no such file"],
  [["eig", "examples"], "", "examples: is a folder"],
  [["eig", "[1]", "--digits", "0x10"], "", "digits must be a whole number"],
  [["eig", "-", "--vector"], "1", "unknown option '--vector'"],
  [["eig", "-", "--b", "x", "--condition"], "", "cannot be used with"],
  [["eig", "[1±1]", "--certificate", file("never")], "", "needs an exact matrix"],
  [["eig", "[1]", "--smallest", "1", "--near", "0"], "", "cannot be used with"],
  [["eig"], "", "missing required argument 'file'; see eigenproof eig --help"],
  [[], "", "a command is needed"],
])("%j exits with 2 and one line", (words, input, message) => {
  const { status, stdout, stderr } = run(words, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^eigenproof: \P{Cc}+\n$/u);
  expect(stderr).toContain(message);
});
