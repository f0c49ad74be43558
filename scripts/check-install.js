// Installs the package into empty projects, from `npm pack` and from a git URL, and uses it there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

/** The entry points that need no optional peer. Each must load, and its types must resolve. */
const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((path) => !/testing|package\.json/.test(path))
  .map((path) => `eigenproof${path.slice(1)}`);

const PROGRAM = `${ENTRIES.map((name, k) => `export * as entry${k} from "${name}";`).join("\n")}
import { eig, eigAsync, type Spectrum } from "eigenproof";
import { parseMatrix } from "eigenproof/io";
const matrix = parseMatrix("[0 2; 1 0]");
const results: Spectrum[] = [eig(matrix, { digits: 20 }), await eigAsync(matrix, { digits: 5 })];
console.log(results.map((result) => result.eigenvalues[1]).join(" "));
`;

const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const scratch = mkdtempSync(join(tmpdir(), "eigenproof-"));

/** A repository of the working tree's files, so that changes are checked before they are committed. */
function snapshot() {
  const folder = join(scratch, "repository");
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => existsSync(name))) cpSync(file, join(folder, file));
  run(folder, "git", "init", "--quiet", "--initial-branch=main");
  run(folder, "git", "add", "--all");
  run(
    folder,
    "git",
    "-c",
    "user.name=check",
    "-c",
    "user.email=check@invalid",
    "commit",
    "--quiet",
    "--message=Snapshot",
  );
  return `git+${pathToFileURL(folder)}`;
}

function tarball() {
  return join(scratch, run(".", "npm", "pack", "--silent", "--pack-destination", scratch).trim());
}

/** Uses what the command loads lazily or finds by path: the parsers, the workers and the report's scripts. */
function useCommand(project) {
  const eigenproof = (...words) => run(project, join(project, "node_modules/.bin/eigenproof"), ...words);
  const words = ["eig", resolve("examples/rosser.mtx"), "--digits", "100", "--vectors"];
  assert.match(run(project, "npx", "--no", "eigenproof", ...words), /^Order 8, certified to 100 digits/);
  writeFileSync(join(project, "a.gz"), gzipSync('"x","y"\n0,2\n1,0'));
  writeFileSync(join(project, "b.jsonl"), '{"matrix": [[1]]}\n[[2]]');
  assert.match(
    eigenproof("eig", "a.gz", "--threads", "2", "--report", "a.html", "--certificate", "a.json"),
    /1\.41421/,
  );
  assert.match(readFileSync(join(project, "a.html"), "utf8"), /Chart\.js.*drawCharts/s);
  eigenproof("verify", "a.json");
  assert.equal(eigenproof("batch", "a.gz", "b.jsonl").match(/"certified"/g).length, 3);
}

try {
  for (const source of [tarball, snapshot]) {
    const project = join(scratch, `from-${source.name}`);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    writeFileSync(join(project, "main.ts"), PROGRAM);
    run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source());
    run(
      project,
      process.execPath,
      resolve("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "main.ts",
    );
    assert.equal(run(project, process.execPath, "main.js"), "1.4142135623730950488 1.4142\n");
    useCommand(project);
    console.log(`ok: installed from a ${source.name}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
