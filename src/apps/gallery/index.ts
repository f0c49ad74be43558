// The entry point eigenproof/gallery: classic matrices with exact entries. Each call returns new rows.
export { circulant, companion, diagonal, forsythe, jordan, kahan, tridiagonal } from "./families.js";
export { clement, cyclicShift, frank, godunov, grcar, magic, redheffer, sensitive } from "./general.js";
export { hadamard, hilbert, inverseHilbert, lehmer, minij, moler, pascal, rosser, wilkinson } from "./symmetric.js";
