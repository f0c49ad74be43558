/**
 * Where a symmetric, Toeplitz or Hankel matrix has had entry k before: an earlier index with the very same value, or −1.
 * The entries are listed by rows or by columns, each of length n.
 */
export function earlierRepeat(entries: readonly unknown[], n: number, k: number): number {
  const [value, place] = [entries[k], k % n];
  const mirror = place * n + (k - place) / n;
  if (mirror < k && entries[mirror] === value) return mirror;
  if (k > n && entries[k - n - 1] === value) return k - n - 1;
  return k >= n && n > 1 && entries[k - n + 1] === value ? k - n + 1 : -1;
}
