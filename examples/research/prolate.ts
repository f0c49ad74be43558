// Slepian's prolate matrix sin(2πW(i − j)) / π(i − j), whose eigenvalues crowd at 0 and 1. Here W = 1/10.
import { eig, evaluate, rows } from "eigenproof";

const n = 40;
const prolate = rows(n, (i, j) => (i === j ? "1/5" : `sin(pi * ${Math.abs(i - j)}/5) / (pi * ${Math.abs(i - j)})`));

const least = eig(prolate, { digits: 40, select: { smallest: 1 } });
console.log(`least eigenvalue, ${least.status}: ${least.eigenvalues[0]}`);

// The energy that the best concentrated sequence has outside the band. The subtraction cancels ten digits.
const leak = evaluate((f) => {
  const [greatest] = eig(prolate, { digits: f.digits, select: { largest: 1 } }).eigenvalues;
  return f.sub(f.one, f.from(greatest));
});
console.log(`1 − greatest, ${leak.status}: ${leak.value}`);

// Slepian's asymptotic formula for it (1978), whose relative error falls like 1/n.
const a = "(1 - cos(pi/5))";
const decay = `((sqrt(2) - sqrt(${a})) / (sqrt(2) + sqrt(${a})))^${n}`;
const asymptotic = evaluate(`2^(9/4) * ${a}^(1/4) * sqrt(pi * ${n} / (2 - ${a})) * ${decay}`, { digits: 3 });
console.log(`asymptotically: ${asymptotic.value}`);
