// Draws a plot with Chart.js. The report embeds this file as it is compiled, so it may import only types.
import type { Mark, Plot, View } from "./plot.js";

// What is used of Chart.js. Its own generic types are very slow to check.
interface Chart {
  readonly ctx: CanvasRenderingContext2D;
  readonly chartArea: Record<"left" | "right" | "width", number>;
  readonly scales: Record<"x" | "y", { getPixelForValue(value: number): number }>;
  destroy(): void;
}
type Plugin = { readonly id: string } & Partial<
  Record<"beforeDatasetsDraw" | "afterDatasetsDraw", (chart: Chart) => void>
>;

/** The class `Chart`. */
export type ChartClass = new (canvas: HTMLCanvasElement, configuration: object) => Chart;

type Colour = (name: string) => string;

/** More captions than this would cover each other. */
const MOST_CAPTIONS = 30;

function kindOf({ multiplicity, cluster }: Mark): "multiple" | "cluster" | "simple" {
  return multiplicity > 1 ? "multiple" : cluster ? "cluster" : "simple";
}

const SHAPES = { simple: "circle", multiple: "rectRot", cluster: "triangle" } as const;

/** An axis whose ticks leave out the ends, which are not round numbers. */
function axis(colour: Colour, title: string, more: object = {}, ticks: object = {}): object {
  return {
    type: "linear",
    title: { display: title !== "", text: title, color: colour("faint") },
    grid: { color: colour("rule") },
    border: { display: false },
    ticks: { color: colour("faint"), includeBounds: false, maxRotation: 0, format: { useGrouping: false }, ...ticks },
    ...more,
  };
}

/** The ranges that hold all discs. In the plane, a unit is as long on both axes. */
function rangesOf({ points, isLine }: View, aspect: number): { min: number; max: number }[] {
  const spans = (["x", "y"] as const).map((part) => {
    const least = points.reduce((low, point) => Math.min(low, point[part] - point.r), Infinity);
    const most = points.reduce((high, point) => Math.max(high, point[part] + point.r), -Infinity);
    return { middle: (least + most) / 2, half: (most - least) / 2 };
  });
  const [x, y] = spans;
  const needed = isLine ? 1.08 * x.half : 1.15 * Math.max(x.half, y.half * aspect);
  const half = needed > 1e-9 * Math.abs(x.middle) ? needed : Math.abs(x.middle) || 1;
  const across = isLine ? { min: -1, max: 1 } : { min: y.middle - half / aspect, max: y.middle + half / aspect };
  return [{ min: x.middle - half, max: x.middle + half }, across];
}

/** Draws the discs that are large enough to see, the multiplicities and the clusters' letters. */
function annotations({ marks, views }: Plot, view: View, colour: Colour): Plugin {
  const lettered = new Set(view === views[0] ? views.slice(1).map(({ points }) => points[0].k) : []);
  const multiple = view.points.filter(({ k }) => marks[k].multiplicity > 1);
  return {
    id: "annotations",
    beforeDatasetsDraw({ ctx, chartArea, scales }) {
      const at = ({ x, y }: { x: number; y: number }): [number, number] => [
        scales.x.getPixelForValue(x),
        scales.y.getPixelForValue(y),
      ];
      ctx.save();
      ctx.fillStyle = colour("faint");
      ctx.fillRect(chartArea.left, at({ x: 0, y: 0 })[1] - 0.5, chartArea.width, view.isLine ? 1 : 0);
      for (const point of view.points) {
        const [x, y] = at(point);
        const wide = at({ x: point.x + point.r, y: 0 })[0] - x;
        if (wide < 2) continue;
        ctx.fillStyle = ctx.strokeStyle = colour(kindOf(marks[point.k]));
        ctx.beginPath();
        if (view.isLine) ctx.rect(x - wide, y - 9, 2 * wide, 18);
        else ctx.ellipse(x, y, wide, y - at({ x: 0, y: point.y + point.r })[1], 0, 0, 2 * Math.PI);
        ctx.globalAlpha = 1;
        ctx.stroke();
        ctx.globalAlpha = 0.15;
        ctx.fill();
      }
      Object.assign(ctx, { globalAlpha: 1, font: "600 13px system-ui, sans-serif", textAlign: "center" });
      ctx.fillStyle = colour("multiple");
      for (const point of multiple.length <= MOST_CAPTIONS ? multiple : []) {
        ctx.fillText(`×${marks[point.k].multiplicity}`, at(point)[0], at(point)[1] - 13);
      }
      ctx.fillStyle = colour("cluster");
      for (const point of lettered.size <= MOST_CAPTIONS ? view.points.filter(({ k }) => lettered.has(k)) : []) {
        ctx.fillText(marks[point.k].cluster!, at(point)[0], at(point)[1] + 22);
      }
      ctx.restore();
    },
  };
}

function askedLine(asked: number, colour: Colour): Plugin {
  return {
    id: "asked",
    afterDatasetsDraw({ ctx, chartArea, scales }) {
      const y = scales.y.getPixelForValue(asked);
      ctx.fillStyle = colour("ink");
      for (let x = chartArea.left; x < chartArea.right - 6; x += 10) ctx.fillRect(x, y - 0.5, 6, 1);
    },
  };
}

function descriptionOf({ name, multiplicity, digits, cluster }: Mark): string[] {
  const facts = [
    digits === null ? "exact" : `${digits} proved digits`,
    multiplicity > 1 && `multiplicity ${multiplicity}`,
    cluster && `cluster ${cluster}`,
  ];
  return [name, facts.filter(Boolean).join(", ")];
}

/** Fills the canvases of `spectrumHtml` under `root`, and returns the function that frees the charts. */
export function drawCharts(library: ChartClass, root: Element, plot: Plot): () => void {
  const { marks, views, asked } = plot;
  if (marks.length === 0) return () => undefined;
  const style = getComputedStyle(root.querySelector(".eigenproof")!);
  const colour: Colour = (name) => style.getPropertyValue(`--${name}`);
  const select = root.querySelector("select");
  const canvasOf = (name: string): HTMLCanvasElement => root.querySelector(`canvas[data-chart=${name}]`)!;
  const charts = new Map<string, Chart>();

  /** A click magnifies a disc's cluster, or else shows its row. */
  function choose(k: number): void {
    const cluster = views.findIndex(({ points }, v) => v > 0 && points.some((point) => point.k === k));
    const rows = root.querySelectorAll("table.eigenvalues tbody tr");
    rows.forEach((row, i) => row.classList.toggle("chosen", i === k));
    if (!select || cluster < 0 || select.selectedIndex === cluster) return rows[k].scrollIntoView({ block: "nearest" });
    select.selectedIndex = cluster;
    // The chart that was clicked must finish its event before it is replaced.
    setTimeout(drawSpectrum);
  }

  function draw(
    name: string,
    type: "scatter" | "bar",
    data: readonly { k: number; x: number; y: number }[],
    scales: object,
    plugins: Plugin[] = [],
  ): void {
    const isDots = type === "scatter";
    const size = data.length > 300 ? 2 : name === "spectrum" && data.length <= 60 ? 5 : 3.5;
    const dataset = {
      data,
      backgroundColor: data.map(({ k }) => colour(!isDots && marks[k].digits === null ? "good" : kindOf(marks[k]))),
      pointStyle: data.map(({ k }) => SHAPES[kindOf(marks[k])]),
      pointRadius: data.map(({ k }) => (kindOf(marks[k]) === "simple" ? size : 1.4 * size)),
      pointHoverRadius: size + 3,
      pointHitRadius: 4,
      borderWidth: 0,
      maxBarThickness: 36,
      minBarLength: 3,
      ...(data.length > 100 && { barPercentage: 1, categoryPercentage: 1 }),
    };
    const label = ({ dataIndex }: { dataIndex: number }): string[] => descriptionOf(marks[data[dataIndex].k]);
    const options = {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: true },
      scales,
      plugins: { legend: { display: false }, tooltip: { displayColors: false, callbacks: { title: () => "", label } } },
      onClick: (_: unknown, [hit]: { index: number }[]) => hit && choose(data[hit.index].k),
    };
    charts.get(name)?.destroy();
    charts.set(
      name,
      new library(canvasOf(name), {
        type,
        data: { datasets: [dataset] },
        options,
        plugins,
      }),
    );
  }

  function drawSpectrum(): void {
    const view = views[select?.selectedIndex ?? 0];
    const container = canvasOf("spectrum").parentElement!;
    container.className = `chart ${view.isLine ? "line" : "plane"}`;
    // The axes' ticks and titles take about this much of the container.
    const [x, y] = rangesOf(view, Math.max(1, container.clientWidth - 60) / Math.max(1, container.clientHeight - 55));
    const scales = { x: axis(colour, view.axes[0], x), y: axis(colour, view.axes[1], { ...y, display: !view.isLine }) };
    draw("spectrum", "scatter", view.points, scales, [annotations(plot, view, colour)]);
  }

  function drawAll(): void {
    drawSpectrum();
    const index = axis(
      colour,
      "row of the table",
      { min: 0.5, max: marks.length + 0.5, offset: false, grid: { display: false } },
      { precision: 0 },
    );
    const top = Math.ceil(1.1 * marks.reduce((most, { digits }) => Math.max(most, digits ?? 0), asked));
    const bars = marks.map(({ digits }, k) => ({ k, x: k + 1, y: digits ?? top }));
    draw("digits", "bar", bars, { x: index, y: axis(colour, "", { min: 0, max: top }, { precision: 0 }) }, [
      askedLine(asked, colour),
    ]);
    const sizes = marks.flatMap(({ size }, k) => (size === null ? [] : { k, x: k + 1, y: size }));
    const least = Math.floor(sizes.reduce((low, { y }) => Math.min(low, y), sizes[0]?.y ?? 0) - 0.1);
    const most = Math.ceil(sizes.reduce((high, { y }) => Math.max(high, y), least) + 0.1);
    const ticks = { precision: 0, includeBounds: true, callback: (power: number) => `1e${power}` };
    const powers = axis(colour, "", { min: least, max: most }, ticks);
    draw("sizes", "scatter", sizes, { x: index, y: powers });
  }

  const scheme = matchMedia("(prefers-color-scheme: dark)");
  scheme.addEventListener("change", drawAll);
  select?.addEventListener("change", drawSpectrum);
  drawAll();
  return () => {
    scheme.removeEventListener("change", drawAll);
    charts.forEach((chart) => chart.destroy());
  };
}
