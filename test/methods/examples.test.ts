import { afterEach, expect, it, vi } from "vitest";

afterEach(() => void vi.restoreAllMocks());

it.each([
  [
    "textbook",
    ["in 5 + 4 + 3 steps", "14.2973155927790429451011876690", "3.414213562373334", "[3 5/2 1; 2 5/2 3; 0 9/4 -1/2]"],
  ],
  [
    "gudgin",
    [
      "5.000000000000000000000000  (multiplicity 2)",
      "4.000000000000000000000000+8.000000000000000000000000i",
      "15.922215640509",
    ],
  ],
  ["shroff", ["in 23 sweeps", "32.2288915015721607498"]],
  ["turan", ["0.0214481161485590", "-1.00000000000000000000000000000  (multiplicity 2)", "breakdown"]],
  ["noble", ["proved      0.797342607508906189039080960791", "proved      0.6128884333077546", "unproved"]],
  ["khouja", ["230 steps until", "3.25e-9, 4.08e-19, 6.21e-39, 1.38e-78, 6.69e-158", "certified to 100 digits"]],
  ["lin-you", ["1.3630206938089674980", "certified to 30 digits"]],
  ["akinola", ["proved      1.84989034743924", "λ = -1+2i ± ", "proved      0.0000181998767873550876"]],
])("the example %s prints its proved figures", async (name, figures) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(`../../examples/papers/${name}.ts`);
  const output = log.mock.calls.join("\n");
  for (const figure of figures) expect(output).toContain(figure);
  expect(output).not.toContain("limited");
});
