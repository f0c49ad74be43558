/** A source of integers below 2^bits in magnitude. */
export function integersFrom(seed) {
  let state = BigInt(seed);
  const word = () => (state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)) >> 32n;
  return (bits) => {
    let x = 0n;
    for (let k = 0; k <= bits; k += 32) x = (x << 32n) + word();
    return BigInt.asIntN(bits + 1, x);
  };
}
