// Installs the package into empty projects, from `npm pack` and from a git URL, and uses it there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const PROGRAM = `import { eig, type Spectrum } from "eigenproof";
const result: Spectrum = eig([[0, 2], [1, 0]], { digits: 20 });
console.log(result.eigenvalues[1].toString());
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

try {
  for (const source of [tarball, snapshot]) {
    const project = join(scratch, `from-${source.name}`);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    writeFileSync(join(project, "main.ts"), PROGRAM);
    run(project, "npm", "install", "--no-audit", "--no-fund", source());
    run(
      project,
      process.execPath,
      resolve("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "main.ts",
    );
    assert.equal(run(project, process.execPath, "main.js"), "1.4142135623730950488\n");
    const words = ["eig", resolve("examples/rosser.mtx"), "--digits", "100", "--vectors"];
    assert.match(run(project, "npx", "--no", "eigenproof", ...words), /^Order 8, certified to 100 digits/);
    console.log(`ok: installed from a ${source.name}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
