// Characteristic roots of delay equations. Each is proved to be a simple root; that no other lies to its right is not.
import { proveNonlinearEigenpair } from "eigenproof/methods";

// x′(t) = −x(t − 1) gives λ + e^(−λ) = 0. Its root is Lambert's W(−1), published as −0.3181315052 + 1.3372357014i.
const single = proveNonlinearEigenpair((f, z) => [[f.add(z, f.exp(f.neg(z)))]], { value: "-0.3+1.3i" }, { digits: 50 });

// x′(t) = A·x(t) + B·x(t − 1) gives (λ − A − e^(−λ)·B)·v = 0.
// prettier-ignore
const [a, b] = [[[-5, 1], [2, -6]], [[-2, 1], [4, -1]]];
const system = proveNonlinearEigenpair(
  (f, z) => {
    const delayed = (i: number, j: number) => f.add(f.from(a[i][j]), f.mul(f.exp(f.neg(z)), f.from(b[i][j])));
    return a.map((row, i) => row.map((_, j) => f.sub(i === j ? z : f.zero, delayed(i, j))));
  },
  { value: "-0.6+2.7i" },
  { digits: 50 },
);

for (const root of [single, system]) {
  console.log(root.status === "undecided" ? root.reason : `${root.status}: ${root.value}`);
}
