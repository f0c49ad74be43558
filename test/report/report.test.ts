import { expect, it } from "vitest";
import { diagonal, rosser, wilkinson } from "../../src/apps/gallery/index.js";
import { eig } from "../../src/index.js";
import { provedDigits } from "../../src/report/digits.js";
import { reportPage } from "../../src/report/page.node.js";
import { plotOf } from "../../src/report/plot.js";

it.each([
  ["1", "0", "1e-30", 30],
  ["0.99999999999999999999999999", "0", "1e-30", 29],
  ["-3e-500", "4e-500", "5e-510", 10],
  ["-3e-500", "4e-500", "5.1e-510", 9],
  ["0", "0", "2", 0],
  ["7", "0", "0", null],
])("the disc at %s + %si of radius %s has %s digits", (re, im, radius, digits) => {
  expect(provedDigits({ re, im, radius })).toBe(digits);
});

it("marks clusters and multiplicities", () => {
  const { marks, views } = plotOf(eig(rosser()));
  expect(marks.map(({ cluster = "-", multiplicity }) => cluster + multiplicity).join(" ")).toBe("-1 -1 -1 -2 A1 A1 A1");
  expect(views.map(({ isLine }) => isLine)).toEqual([true, true]);
});

it("magnifies a cluster that doubles cannot show", () => {
  const { axes, points } = plotOf(eig(wilkinson(41), { digits: 60 })).views.at(-1);
  expect(axes[0]).toMatch(/^\(λ − λ40\) \/ 1e-3\d$/);
  expect([points[0].x, points[1].x >= 1 && points[1].x < 10]).toEqual([0, true]);
});

it("draws numbers beyond the range of doubles, and links a cluster across the negative axis", () => {
  const { marks, views } = plotOf(eig(diagonal(["-2e-900+1e-909i", "-2e-900-1e-909i", "1e-2000"])));
  expect(views[0]).toMatchObject({ isLine: false, axes: ["Re λ / 1e-900", "Im λ / 1e-900"] });
  expect(views[0].points.map(({ x }) => x)).toEqual([-2, -2, 0]);
  expect(marks.map(({ cluster, size }) => [cluster, Math.floor(size)])).toEqual([
    ["A", -900],
    ["A", -900],
    [undefined, -2000],
  ]);
});

it("keeps names and labels text, and refers to no other file", () => {
  const page = reportPage(eig([[1]], { vectors: true }), "</title><hr>", ["<hr>'\""]);
  expect(page).toContain("<h1>Eigenvalues of &#60;/title&#62;&#60;hr&#62;</h1>");
  expect(page).toContain(">&#60;hr&#62;&#39;&#34;</th>");
  expect(page.replace(/<script.*/s, "")).not.toMatch(/<hr>|(src|href)="(?!data:)/);
});

it("reports on an empty matrix", () => expect(reportPage(eig([]), "none")).toContain("Order 0, certified"));
