import { magic, rosser, sensitive } from "../src/gallery/index.js";

export { clement, cyclicShift, frank, hilbert, wilkinson } from "../src/gallery/index.js";
export const [MAGIC, ROSSER, SENSITIVE] = [magic(4), rosser(), sensitive()];
