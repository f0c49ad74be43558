// Stands in for Vitest's `describe` and `it`, so that the tests are loaded once and then run for many mutants.
import { format } from "node:util";

export { expect } from "vitest";

/** Each test, as { name, run }. */
export const tests = [];
let suites = [];

function withEach(define) {
  const each = (rows) => (name, body) => {
    for (const row of rows) {
      const args = rows.every(Array.isArray) ? row : [row];
      define(format(name, ...args.slice(0, name.match(/%\w/g)?.length ?? 0)), () => body(...args));
    }
  };
  return Object.assign(define, { each });
}

export const describe = withEach((name, body) => {
  const outer = suites;
  suites = [...outer, { name, before: [], after: [] }];
  body();
  suites = outer;
});

export const it = withEach((name, body) => {
  const around = suites;
  async function run() {
    try {
      for (const hook of around.flatMap(({ before }) => before)) await hook();
      await body();
    } finally {
      for (const hook of around.flatMap(({ after }) => after).reverse()) await hook();
    }
  }
  tests.push({ name: [...around.map((suite) => suite.name), name].join(" > "), run });
});

export const beforeAll = (hook) => suites.at(-1).before.push(hook);
export const afterAll = (hook) => suites.at(-1).after.push(hook);
