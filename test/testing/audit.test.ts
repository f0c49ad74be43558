import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { commandRunner } from "../../src/testing/child.node.js";
import { readFormat } from "../../src/testing/format.js";
import { Search } from "../../src/testing/search.js";

const audit = (...args) => spawnSync(process.execPath, ["dist/cli/main.js", "audit", ...args], { encoding: "utf8" });

/** A solver that knows order 1, and runs `otherwise` for any other. */
const script = (otherwise) => [
  process.execPath,
  "-e",
  `const say = (values) => console.log(JSON.stringify({ eigenvalues: values.map((re) => ({ re, im: 0 })) }));
  require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const a = JSON.parse(line).matrix;
    if (a.length === 1) say(a[0]); else { ${otherwise} }
  });`,
];
const shell = (text) => ["/bin/sh", "-c", text];

/** Whether a process is alive, and not merely waiting to be reaped. */
const isAlive = (pid) =>
  /^[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim());

function search(command, options = {}) {
  const settings = { families: ["planted"], maxOrder: 2, runs: 10, ...options };
  return new Search(settings).run(commandRunner(command, readFormat(settings.precision)));
}

describe("the command", () => {
  it("prints the shrunk counterexample, and exits with 1", () => {
    const { status, stdout } = audit("--kind", "symmetric", "--", ...script("say(a.map((row, i) => row[i]))"));
    expect(status).toBe(1);
    expect(stdout).toMatch(/\[\[0, 1\],\n +\[1, 0\]\].*Replay it with --seed \d+ --runs 1/s);
  });

  it("exits with 0 if nothing fails, and gives the arguments to no shell", () => {
    const { status, stdout } = audit("--max-order", "1", "--runs", "30", "--json", "--", ...script(""), "; exit 3");
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      { verdict: "pass", runs: 30, passed: 30, undecided: 0, vectors: 0, seed: 1, precision: "float64", tolerance: 50 },
    ]);
  });

  it.each([
    [["--", "./no-such-solver"], '"./no-such-solver" cannot be started: no such command'],
    [["--runs", "many", "--", "cat"], "the number of runs must be a whole number"],
  ])("exits with 2 for %j", (args, message) => {
    const { status, stdout, stderr } = audit(...args);
    expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
    expect(stderr).toContain(message);
  });
});

describe.skipIf(process.platform === "win32")("a child that misbehaves", () => {
  it.each([
    ["dies", "read x; echo first >&2; echo 'it broke' >&2; exit 7", "exception", "exited with code 7: it broke"],
    ["is killed", "kill -9 $$", "exception", "was ended by SIGKILL"],
    ["leaves at once", "true", "exception", "exited with code 0"],
    ["never reads", "sleep 100", "timeout", "no answer within 0.4 s"],
    ["floods its errors", "yes >&2", "timeout", "no answer"],
    ["floods with lines", "yes", "form", "not JSON: y"],
    ["prints control codes", "printf '\\033[2J\\n'; cat", "form", "not JSON: \ufffd[2J"],
    ["echoes", "cat", "form", 'no list of "eigenvalues"'],
    ["answers NaN", `read x; echo '{"eigenvalues": [{"re": NaN, "im": 0}]}'`, "form", "not a finite number"],
    ["reports an error", `read x; echo '{"error": "no luck"}'`, "exception", "the solver said: no luck"],
  ])("%s", async (_, text, fault, reason) => {
    const { failure } = await search(shell(text), { timeLimit: fault === "timeout" ? 0.2 : 20, maxOrder: 1 });
    expect(failure).toMatchObject({ fault, reason: expect.stringContaining(reason), matrix: [[0]] });
  });

  it("floods with one line", async () => {
    const runner = commandRunner(["cat", "/dev/zero"], readFormat());
    expect((await runner.solve([[1]], 60)).reason).toContain("a line of more than");
  });

  it("writes two lines for one matrix", async () => {
    const runner = commandRunner(shell(`read x; printf '{"eigenvalues": [1]}\\n\\nmore\\n'; cat`), readFormat());
    expect(await runner.solve([[1]], 20)).toMatchObject({ answer: { values: [1] } });
    expect((await runner.solve([[1]], 20)).reason).toContain("more than one line for a matrix: more");
  });

  it("hangs on some matrices, and is started again", async () => {
    const { failure } = await search(script(""), { timeLimit: 1.5 });
    expect([failure.fault, failure.matrix.flat()]).toEqual(["timeout", [0, 0, 0, 0]]);
  });

  it("answers one matrix and leaves, which is no fault", async () => {
    const once = shell(`read x; x=\${x#*[[][[]}; printf '{"eigenvalues": [%s]}' "\${x%]]*}"`);
    expect(await search(once, { maxOrder: 1, families: ["huge"] })).toMatchObject({ passed: 10 });
    expect(await search(once, { maxOrder: 1, families: ["uniform"], precision: { digits: 60 } })).toMatchObject({
      passed: 10,
    });
  });

  it("leaves nothing that it has started behind", async () => {
    const runner = commandRunner(
      shell(`trap '' TERM; sleep 100 & echo "{\\"error\\": \\"$$ $!\\"}"; wait`),
      readFormat(),
    );
    const pids = (await runner.solve([[1]], 20)).reason.match(/\d+/g);
    expect(pids.map(isAlive)).toEqual([true, true]);
    await runner.stop();
    await expect.poll(() => pids.map(isAlive)).toEqual([false, false]);
  });

  it("is ended when the audit is", async () => {
    const folder = mkdtempSync(join(tmpdir(), "audit-"));
    const file = join(folder, "pid");
    const args = ["dist/cli/main.js", "audit", "--time-limit", "60", "--", ...shell('echo $$ > "$0"; sleep 100'), file];
    const parent = spawn(process.execPath, args);
    await expect.poll(() => readFileSync(file, "utf8"), { timeout: 60_000 }).toMatch(/\n/);
    parent.kill("SIGTERM");
    expect(await once(parent, "exit")).toEqual([null, "SIGTERM"]);
    await expect.poll(() => isAlive(readFileSync(file, "utf8").trim())).toBe(false);
    rmSync(folder, { recursive: true });
  });
});

const python = ["/usr/bin/python3", "python3"].find((name) => spawnSync(name, ["-c", "import numpy"]).status === 0);

it.for([
  ["symmetric", "--hermitian"],
  ["general", "--vectors"],
  ["complex", "--vectors"],
])("NumPy passes on the kind %s", async ([kind, flag], { skip }) => {
  skip(!python, "NumPy is not installed");
  const runner = commandRunner([python, "examples/testing/numpy_adapter.py", flag], readFormat());
  expect(await new Search({ kind, runs: 60, timeLimit: 30 }).run(runner)).toMatchObject({ passed: 60 });
});
