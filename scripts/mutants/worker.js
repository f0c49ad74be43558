// Runs tests of the mutated build on request, with one mutant switched on or none, until the first fails.
import { parentPort, workerData } from "node:worker_threads";
import fc from "fast-check";
import { tests } from "./collect.js";
import { state, switches } from "./switches.js";

globalThis.MUTANTS = switches;
// A counterexample need not be shrunk.
fc.configureGlobal({ endOnFailure: true });
await import(workerData.bundle);

parentPort.on("message", async ({ id = -1, indices = [...tests.keys()] }) => {
  state.active = id;
  const passed = [];
  for (const index of indices) {
    const start = performance.now();
    state.felt = new Set();
    try {
      await tests[index].run();
    } catch (error) {
      return parentPort.postMessage({ failed: tests[index].name, message: String(error.cause ?? error) });
    }
    passed.push({ index, felt: state.felt, time: performance.now() - start });
  }
  parentPort.postMessage({ passed });
});
parentPort.postMessage("ready");
