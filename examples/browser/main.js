// Paste a matrix and see its proved spectrum. `eigAsync` computes in a worker, so the page stays alive.
import { eigAsync, EigenproofError } from "eigenproof";
import { grcar, hilbert, rosser, wilkinson } from "eigenproof/gallery";
import { parseMatrix } from "eigenproof/io";
import { showSpectrum } from "eigenproof/report";

const EXAMPLES = {
  "Rosser: a double, a zero and a cluster": () => rosser(),
  "Wilkinson: nearly equal pairs": () => wilkinson(21),
  "Hilbert: tiny eigenvalues": () => hilbert(12),
  "Grcar: complex and sensitive": () => grcar(40),
  "Uncertain entries": () => [
    ["1±0.05", -2],
    [3, "0.5±0.05"],
  ],
};

const $ = (selector) => document.querySelector(selector);
const form = $("form");
let controller;
/** The question that the result, or the run under way, answers. */
let asked;

/** The reading options that are set, as [flag, value]; a box that is ticked has the value "on". */
const chosenFlags = () => [...new FormData(form)].filter(([, value]) => value !== "");

function readingOptions() {
  const optionOf = ([name, value]) =>
    name.startsWith("no-") ? [name.slice(3), false] : [name, value === "on" || value];
  return Object.fromEntries(chosenFlags().map(optionOf));
}

/** Options that are folded away still count, so the fold names them. */
function showChosen() {
  const flags = chosenFlags().map(([name, value]) => (value === "on" ? `--${name}` : `--${name} ${value}`));
  $("#chosen").textContent = flags.length > 0 ? `: ${flags.join(" ")}` : "";
}

/** All that a result depends on. */
const question = () => JSON.stringify([$("#matrix").value, $("#digits").value, $("#vectors").checked, chosenFlags()]);

function clearResult() {
  $("#result").replaceChildren();
  $("#error").hidden = $("#warning").hidden = $("#save").hidden = true;
  $("#status").textContent = "";
}

/** A result is shown only beside the input that it belongs to. */
function dropIfChanged() {
  showChosen();
  if (question() === asked) return;
  asked = undefined;
  controller?.abort();
  clearResult();
}

function warn(message) {
  $("#warning").textContent = `${$("#warning").hidden ? "Warning:" : $("#warning").textContent} ${message}.`;
  $("#warning").hidden = false;
  $("#reading").open = true;
}

function setBusy(isBusy) {
  $("#prove").disabled = $("#example").disabled = isBusy;
  $("#stop").hidden = $("progress").hidden = !isBusy;
  $("progress").removeAttribute("value");
}

function onProgress({ fraction, seconds }) {
  $("progress").value = fraction;
  $("#status").textContent = `${seconds.toFixed(1)} s`;
}

function show(spectrum, seconds) {
  showSpectrum($("#result"), spectrum);
  $("#status").textContent = `Took ${seconds.toFixed(2)} s.`;
  URL.revokeObjectURL($("#save").href);
  $("#save").href = URL.createObjectURL(new Blob([JSON.stringify(spectrum)], { type: "application/json" }));
  $("#save").hidden = false;
}

async function prove() {
  const start = performance.now();
  controller = new AbortController();
  asked = question();
  clearResult();
  showChosen();
  setBusy(true);
  try {
    const matrix = parseMatrix($("#matrix").value, { ...readingOptions(), onWarning: warn });
    const options = { digits: $("#digits").valueAsNumber, vectors: $("#vectors").checked };
    const spectrum = await eigAsync(matrix, { ...options, signal: controller.signal, onProgress });
    if (asked === question()) show(spectrum, (performance.now() - start) / 1000);
    else clearResult();
  } catch (error) {
    $("#error").textContent = error.message;
    $("#error").hidden = false;
    if (/--(decimal|delimiter|empty|(no-)?header|(no-)?labels)/.test(error.message)) $("#reading").open = true;
    if (!(error instanceof EigenproofError)) throw error;
  } finally {
    setBusy(false);
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!$("#prove").disabled) prove();
});
form.addEventListener("input", dropIfChanged);
// After Back or a reload, a browser may put old text into the form, and sends no event for that.
addEventListener("pageshow", () => setTimeout(dropIfChanged));
$("#matrix").addEventListener("input", () => ($("#example").value = ""));
$("#stop").addEventListener("click", () => controller.abort());
$("#matrix").addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) form.requestSubmit();
});
$("#example").append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
$("#example").addEventListener("change", ({ target }) => {
  if (target.value === "") return;
  const rows = EXAMPLES[target.value]();
  for (const field of $("#reading").querySelectorAll("select")) field.value = "";
  for (const box of $("#reading").querySelectorAll("input")) box.checked = false;
  const width = Math.max(...rows.flat().map((entry) => String(entry).length));
  $("#matrix").value = rows.map((row) => row.map((entry) => String(entry).padStart(width)).join("  ")).join("\n");
  form.requestSubmit();
});
form.requestSubmit();
