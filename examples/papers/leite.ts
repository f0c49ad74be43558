// R. S. Leite, N. C. Saldanha and C. Tomei, Reconstruction of tridiagonal matrices from spectral data (2005).
// Bidiagonal coordinates reach every tridiagonal matrix with a simple spectrum, the reducible ones included.
import { rational } from "eigenproof";
import { bidiagonalFromTridiagonal, tridiagonalFromBidiagonal, tridiagonalFromBidiagonalIn } from "eigenproof/inverse";
import { heading, showAll } from "../parts/enclosures.js";

const EIGENVALUES = [1, 2, 4];

function rebuild(coordinates: number[]): void {
  const exact = tridiagonalFromBidiagonalIn(rational, EIGENVALUES, coordinates);
  if (exact.status !== "ok") throw new Error("rationals broke down");
  const [diagonal, squares] = [exact.diagonal, exact.offDiagonalSquares].map((list) => list.map(rational.format));
  const proved = tridiagonalFromBidiagonal(EIGENVALUES, coordinates);
  heading(`λ = (1, 2, 4), β = (${coordinates.join(", ")})`, proved);
  showAll(
    "a",
    proved.diagonal,
    diagonal.map((entry) => `exactly ${entry}`),
  );
  showAll(
    "b",
    proved.offDiagonal,
    squares.map((square) => `exactly √(${square})`),
  );

  const chart = bidiagonalFromTridiagonal(exact, { order: "ascending" });
  heading("Back to the coordinates", chart);
  showAll("β", chart.coordinates);
}

rebuild([1, 1]);
// The paper's reducible family at t = π/4, which no weights describe.
rebuild([0, 2]);

const tight = bidiagonalFromTridiagonal({ diagonal: [4, 1, 2], offDiagonal: [1, -3] });
heading("a = (4, 1, 2), b = (1, −3) in a tight order", tight);
showAll("λ", tight.eigenvalues);
showAll("β", tight.coordinates);
