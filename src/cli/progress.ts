import { writeSync } from "node:fs";

const WIDTH = 24;
const FIRST_MS = 300;
const PERIOD_MS = 100;

/** One line on standard error, only if that is a terminal and only once the work has taken a while. */
export class ProgressBar {
  private readonly start = performance.now();
  private due = this.start + FIRST_MS;
  private isDrawn = false;
  private label = "";
  private fraction: number | undefined;

  /** Sets what is shown. Without a fraction there is no bar. */
  update(label: string, fraction?: number): void {
    this.label = label;
    this.fraction = fraction;
    this.tick();
  }

  /** Draws the line if that is due. It writes synchronously, since the caller may never yield. */
  tick(): void {
    const now = performance.now();
    if (now < this.due) return;
    this.due = process.stderr.isTTY && process.env.TERM !== "dumb" ? now + PERIOD_MS : Infinity;
    if (this.due === Infinity) return;
    const { label, fraction } = this;
    const filled = "█".repeat(Math.round(WIDTH * (fraction ?? 0))).padEnd(WIDTH, "░");
    const bar = fraction === undefined ? "" : `${filled} ${String(Math.floor(100 * fraction)).padStart(3)}%  `;
    const line = `${bar}${((now - this.start) / 1000).toFixed(1)} s  ${label}`;
    this.draw(line.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** Takes the line off the screen. */
  clear(): void {
    if (this.isDrawn) this.draw("");
  }

  private draw(line: string): void {
    this.isDrawn = line !== "";
    try {
      writeSync(2, `\r${line}\x1b[K`);
    } catch {
      // A terminal that is busy or gone must not end the work.
    }
  }
}
