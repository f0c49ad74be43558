import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import Big from "big.js";
import { Decimal } from "decimal.js";
import { buildSync } from "esbuild";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { eig, InputError } from "../../src/index.js";
import { eigAsync } from "../../src/parallel/eig-async.js";
import { Pool, processorCount } from "../../src/parallel/pool.js";
import { WorkerError } from "../../src/parallel/protocol.js";
import { runTask } from "../../src/parallel/run.js";
import { runWithHelpers } from "../../src/parallel/team.js";

const folder = mkdtempSync(join(tmpdir(), "eigenproof-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllGlobals());

describe("eigAsync", () => {
  it("gives what eig gives, methods included, for every kind of entry", async () => {
    const matrix = [
      [new Decimal("0.1"), "1/3", 2n],
      [{ re: new Big("1e-30"), im: 1 }, 0.5, "1-2i"],
      Float64Array.of(9, 1, 2, 3).subarray(1),
    ];
    const options = { digits: 40, vectors: true };
    const [result, expected] = [await eigAsync(matrix, options), eig(matrix, options)];
    expect(JSON.stringify(result)).toBe(JSON.stringify(expected));
    expect(result.eigenvalues.map(String)).toEqual(expected.eigenvalues.map(String));
    const [first, second] = result.eigenvalues;
    expect([first.contains(first), first.contains(second)]).toEqual([true, false]);
  });

  it.each([
    [
      [
        [1, "x"],
        [1, 1],
      ],
      {},
      /row 1, column 2/,
    ],
    [
      [
        [1, 1],
        [() => 1, 1],
      ],
      {},
      /row 2, column 1: a function/,
    ],
    [[[1]], { digit: 3 }, /no option "digit"/],
    [[[1]], { threads: 0 }, /threads must be/],
    [[[1]], { signal: { aborted: false } }, /AbortSignal/],
    [[[1]], null, /must be an object/],
  ])("rejects bad input with its cause: %#", async (matrix, options, message) => {
    const error = await eigAsync(matrix, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it.each(["dist", "esm", "cjs"])("works from %s, and lets the process end", (format) => {
    const contents = `import { eigAsync } from ${JSON.stringify(resolve("dist/parallel/eig-async.js"))};
      eigAsync([[0, 2], [1, 0]], { digits: 5 }).then((result) => console.log(String(result.eigenvalues[1])));`;
    const outfile = join(folder, `bundle.${format === "cjs" ? "cjs" : "mjs"}`);
    const banner = { js: format === "esm" ? `const require = process.getBuiltinModule;` : "" };
    const stdin = { contents, resolveDir: "." };
    if (format !== "dist")
      buildSync({ stdin, bundle: true, platform: "node", format, outfile, banner, logLevel: "error" });
    const args = format === "dist" ? ["--input-type=module", "-e", contents] : [outfile];
    const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 60_000 });
    expect({ stdout, stderr, status }).toEqual({ stdout: "1.4142\n", stderr: "", status: 0 });
  });
});

describe("a large job", () => {
  let state = 1;
  const matrix = Array.from({ length: 90 }, () => Array.from({ length: 90 }, () => (state = (state * 48271) % 65537)));

  it("has the same result on any number of threads", async () => {
    const options = { digits: 60, vectors: true };
    const expected = JSON.stringify(eig(matrix, options));
    for (const threads of [1, 2, 2]) {
      expect(JSON.stringify(await eigAsync(matrix, { ...options, threads })) === expected).toBe(true);
    }
  });

  it.each([true, false])("gives true discs when it is aborted; with shared memory: %s", async (isShared) => {
    vi.stubGlobal("crossOriginIsolated", isShared);
    const control = new AbortController();
    const onProgress = ({ stage }) => stage === "refine" && control.abort();
    const result = await eigAsync(matrix, { digits: 2000, signal: control.signal, onProgress });
    expect(result).toMatchObject({ status: "limited", reason: "the computation was cancelled" });
    expect(result.eigenvalues.length === 90).toBe(isShared);
    // Each true disc meets one that is proved to hold its eigenvalue.
    const meet = (a, b) => Math.hypot(a.re - b.re, a.im - b.im) <= +a.radius + +b.radius + 1e-9;
    expect(eig(matrix).eigenvalues.every((a) => result.eigenvalues.some((b) => meet(a, b)))).toBe(true);
  });

  it("does not keep a call in the queue beyond its budget", async () => {
    const control = new AbortController();
    const endless = { digits: 30_000, threads: 1, signal: control.signal };
    let ended = 0;
    const ahead = Array.from({ length: await processorCount() }, () => eigAsync(matrix, endless).then(() => ended++));
    const queued = await eigAsync(
      [
        [0, 2],
        [1, 0],
      ],
      { budget: { seconds: 0.2 } },
    );
    expect([ended, queued.status, queued.reason]).toEqual([0, "limited", "the time budget ran out"]);
    control.abort();
    await Promise.all(ahead);
  });

  it("fails if a helper dies", async () => {
    const script = pathToFileURL(join(folder, "dying.mjs"));
    writeFileSync(script, "process.exit(1);");
    const job = { matrix, options: { digits: 5000 }, start: 0, threads: 2 };
    await expect(runWithHelpers("eig", job, {}, new Pool({ script }))).rejects.toBeInstanceOf(WorkerError);
  });
});

describe("a pool", () => {
  const script = pathToFileURL(join(folder, "worker.mjs"));
  writeFileSync(
    script,
    `import { serve } from ${JSON.stringify(pathToFileURL("dist/parallel/serve.js"))};
     serve({
       echo: (x) => x,
       exit: () => process.exit(3),
       crash: () => new Promise(() => setTimeout(() => { throw new Error("lost"); })),
       spin(_, { signal, emit }) { const late = signal.aborted; emit(1); while (!signal.aborted); return late; },
     });`,
  );
  const pool = new Pool({ size: 1, script });
  afterAll(() => pool.close());

  it.each(["exit", "crash"])("turns a worker's %s into an error, and goes on", async (name) => {
    const [dying, waiting] = [runTask(name, 0, { pool }), runTask("echo", 7n, { pool })];
    await expect(dying).rejects.toBeInstanceOf(WorkerError);
    expect(await waiting).toBe(7n);
  });

  it("refuses a script that does not start", async () => {
    const broken = new Pool({ script: new URL("missing.mjs", script) });
    await expect(runTask("echo", 1, { pool: broken })).rejects.toBeInstanceOf(WorkerError);
  });

  it.each([true, false])("aborts synchronous work; with shared memory: %s", async (isShared) => {
    vi.stubGlobal("crossOriginIsolated", isShared);
    const control = new AbortController();
    const wasBegunAgain = await runTask("spin", 0, { pool, signal: control.signal, onEvent: () => control.abort() });
    expect(wasBegunAgain).toBe(!isShared);
  });

  it("ends a task whose listener throws", async () => {
    const onEvent = () => {
      throw new RangeError("enough");
    };
    await expect(runTask("spin", 0, { pool, onEvent })).rejects.toBeInstanceOf(RangeError);
    expect(await runTask("echo", 1, { pool })).toBe(1);
  });
});
