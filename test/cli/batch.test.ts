import { once } from "node:events";
import { readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { Journal } from "../../src/cli/batch/journal.js";
import { OrderedQueue } from "../../src/cli/batch/ordered.js";
import { CSV_HEADER, recordOf } from "../../src/cli/batch/record.js";
import { eig } from "../../src/index.js";
import { run, scratch, start } from "./support.js";

const file = scratch();
const recordsOf = (text) => text.trimEnd().split("\n").map(JSON.parse);

it("keeps the order of files and lines, and a bad matrix fails only its own line", () => {
  const lines = '[[1, 2]\n\n{"id": 7, "matrix": [[0, 2], [1, 0]]}\n{"name": "x", "matrix": [[null]]}\n[[0.1]]';
  const files = [file("a.gz", gzipSync(lines)), file("none"), file("b.json", "[[1, 0],\n [0, 2]]"), "-"];
  const { status, stdout, stderr } = run(
    ["batch", ...files, "--digits", "10"],
    Buffer.from("\ufeff[[5]]\r\n[[6]]\r\n", "utf16le"),
  );
  expect([status, stderr]).toEqual([2, "eigenproof: 5 certified, 0 limited, 3 failed\n"]);
  expect(recordsOf(stdout)).toMatchObject([
    { index: 1, file: files[0], line: 1, status: "error", error: 'column 1: this "[" is never closed' },
    {
      index: 2,
      line: 3,
      id: 7,
      ...JSON.parse(
        JSON.stringify(
          eig(
            [
              [0, 2],
              [1, 0],
            ],
            { digits: 10 },
          ),
        ),
      ),
    },
    { line: 4, id: "x", error: "row 1, column 1: null is not a number" },
    { line: 5, eigenvalues: [{ re: "0.1", radius: "0" }] },
    { file: files[1], error: "no such file or folder" },
    { file: files[2], order: 2 },
    { file: "-", line: 1, eigenvalues: [{ re: "5" }] },
    { index: 8, line: 2, eigenvalues: [{ re: "6" }] },
  ]);
});

it("keeps users' text in CSV from being a formula", () => {
  const { stdout } = run(["batch", "--csv"], '{"id": "=1+1,\\"x\\"\\n", "matrix": [[-3]]}\n{"id": "@a", "matrix": []}');
  expect(stdout.replace(/,h\w+,/g, ",")).toBe(
    `${CSV_HEADER}1,certified,'-,1,"'=1+1,""x""\ufffd",-3,0,0,1,\n2,certified,'-,2,'@a,,,,,\n`,
  );
});

it("answers a line before the next has come, and ends on Ctrl-C", async () => {
  const { child, ended } = start(["batch"]);
  child.stdin.write("[[1]]\n");
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("interrupted after 1 certified") });
});

it("takes no more work than its backlog holds", async () => {
  const used = [];
  const queue = new OrderedQueue((k) => void used.push(k), { count: 3, size: 100 });
  let release;
  await queue.add(new Promise((resolve) => (release = resolve)), 1);
  await queue.add(Promise.resolve(2), 1);
  const third = queue.add(Promise.resolve(3), 1);
  expect([await Promise.race([third, sleep(5, "waits")]), used]).toEqual(["waits", []]);
  release(1);
  await queue.drain();
  expect(used).toEqual([1, 2, 3]);
});

describe("--resume", () => {
  it.each([
    ["JSON Lines", false],
    ["CSV", true],
  ])("completes %s that is cut at any byte", (_, isCsv) => {
    const origins = [1, 2, 3].map((index) => ({ index, fingerprint: `h${index}`, file: "é" }));
    const outcomes = [
      eig([
        [1, 0],
        [0, 2],
      ]),
      { error: "bad" },
      eig([
        [3, 0],
        [0, 4],
      ]),
    ];
    const records = origins.map((origin, k) => recordOf(origin, outcomes[k], isCsv));
    const whole = Buffer.from((isCsv ? CSV_HEADER : "") + records.map(({ text }) => text).join(""));
    for (let cut = 0; cut <= whole.length; cut++) {
      const path = file("cut", whole.subarray(0, cut));
      const journal = new Journal(path, isCsv, true);
      origins.forEach((origin, k) => {
        const status = journal.recall(origin);
        if (status) expect(status).toBe(records[k].status);
        else journal.append(records[k].text);
        if (cut === whole.length && k < 2) expect(status).toBeDefined();
      });
      journal.close();
      expect(readFileSync(path, "utf8")).toBe(String(whole));
    }
  });

  it("loses and repeats nothing after kill -9", async () => {
    const lines = Array.from({ length: 100 }, (_, k) => (k % 50 === 9 ? "[[bad]]" : `[[${k}, 1], [1, 0]]`));
    const words = ["batch", file("many.jsonl", lines.join("\n")), "--threads", "1", "--digits", "100"];
    const expected = run(words).stdout;
    const output = file("killed.jsonl", "");
    for (const share of [0, 0.1, 0.5]) {
      const { child, ended } = start([...words, "--output", output, "--resume"]);
      while (statSync(output).size < share * expected.length && child.exitCode === null) await sleep(1);
      child.kill("SIGKILL");
      await ended;
    }
    expect(run([...words, "--output", output, "--resume"]).stderr).toContain("98 certified, 0 limited, 2 failed");
    expect(readFileSync(output, "utf8")).toBe(expected);
  });

  it("leaves a file alone that is not this batch's", () => {
    const output = file("other.jsonl");
    run(["batch", "-o", output], "[[1]]\n[[2]]");
    const results = readFileSync(output, "utf8");
    for (const [words, input, before, message] of [
      [[], "[[1]]\n[[2]]", results, "give --resume"],
      [["--resume"], "[[1]]\n[[3]]", results, "result 2 is for another matrix"],
      [["--resume", "--digits", "9"], "[[1]]\n[[2]]", results, "result 1 is for another matrix or other options"],
      [["--resume", "--hermitian"], "[[1]]\n[[2]]", results, "result 1 is for another matrix or other options"],
      [["--resume"], "[[1]]", results, "more results than there are matrices"],
      [["--resume"], "[[1]]", "my notes", "cannot be resumed"],
    ]) {
      writeFileSync(output, before);
      expect(run(["batch", "-o", output, ...words], input)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(message),
      });
      expect(readFileSync(output, "utf8")).toBe(before);
    }
  });
});

describe("two batches on one file", () => {
  it("the second is refused under any name, until the first is killed", async () => {
    const [output, alias] = [file("shared.jsonl"), file("alias.jsonl")];
    const first = start(["batch", "--lines", "--output", output]);
    first.child.stdin.write("[[1]]\n");
    for (let k = 0; k < 3000 && !statSync(output, { throwIfNoEntry: false })?.size; k++) await sleep(10);
    symlinkSync(output, alias);
    const before = readFileSync(output, "utf8");
    const again = () => run(["batch", "--lines", "--resume", "--output", alias], "[[1]]\n[[2]]\n");
    expect(again()).toMatchObject({ status: 2, stderr: expect.stringContaining("another batch is writing to it") });
    expect(readFileSync(output, "utf8")).toBe(before);
    first.child.kill("SIGKILL");
    await first.ended;
    expect([again().status, recordsOf(readFileSync(output, "utf8")).length]).toEqual([0, 2]);
  });

  it("one that the lock cannot reach is noticed before the next write", () => {
    const path = file("unlocked.jsonl");
    const [first, second] = [new Journal(path, false, false), new Journal(path, false, false)];
    first.append("a\n");
    expect(() => second.append("b\n")).toThrow("another process has changed it");
    expect(readFileSync(path, "utf8")).toBe("a\n");
  });
});
