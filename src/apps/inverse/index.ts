// The entry point eigenproof/inverse. Whatever is not named here or in its two lists of functions is private.
export * from "./generic.js";
export * from "./proved.js";

export type { RealDatum } from "../../matrix/real-data.js";
export type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
export type { Arrowhead } from "./arrowhead.js";
export type { BandOptions } from "./band.js";
export type { Chart, ChartOptions } from "./bidiagonal.js";
export type { ProvedTridiagonal, TridiagonalData } from "./blocks.js";
export type { Chain, ChainOptions, SideSpectra, ThreeSpectraOptions } from "./chain.js";
export type { PeriodicOptions } from "./periodic.js";
export type { Computed, InverseOptions, RealData } from "./problem.js";
export type { ReductionOptions } from "./reduce.js";
export type { RankOneSpectrumOptions } from "./updates.js";
