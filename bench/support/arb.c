/* Arb's proved eigenvalues and right eigenvectors of one matrix, for bench/eig.ts.
 * Input: the digits, the order, then the entries by rows as fractions. Output: the seconds of the first working
 * precision that proves the digits. The attempts before it are not counted, which favours Arb. */
#include <acb_mat.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

static double clock_seconds(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The seconds taken, or -1 if this precision does not prove `wanted` bits of every eigenvalue. */
static double attempt(const fmpq_mat_t entries, slong precision, slong wanted) {
  slong n = fmpq_mat_nrows(entries);
  acb_ptr guesses = _acb_vec_init(2 * n), values = guesses + n;
  acb_mat_t a, guessed_vectors, vectors;
  acb_mat_init(a, n, n);
  acb_mat_init(guessed_vectors, n, n);
  acb_mat_init(vectors, n, n);
  acb_mat_set_fmpq_mat(a, entries, precision);

  double seconds = -clock_seconds();
  acb_mat_approx_eig_qr(guesses, NULL, guessed_vectors, a, NULL, 0, precision);
  slong proved = acb_mat_eig_simple(values, NULL, vectors, a, guesses, guessed_vectors, precision) ? 0 : -1;
  seconds += clock_seconds();

  while (proved >= 0 && proved < n && acb_rel_accuracy_bits(values + proved) >= wanted) proved++;
  acb_mat_clear(a);
  acb_mat_clear(guessed_vectors);
  acb_mat_clear(vectors);
  _acb_vec_clear(guesses, 2 * n);
  return proved == n ? seconds : -1;
}

int main(void) {
  long digits, n;
  char word[256];
  fmpq_mat_t entries;
  if (scanf("%ld %ld", &digits, &n) != 2) return 2;
  fmpq_mat_init(entries, n, n);
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < n; j++) {
      if (scanf("%255s", word) != 1 || fmpq_set_str(fmpq_mat_entry(entries, i, j), word, 10) != 0) return 2;
      fmpq_canonicalise(fmpq_mat_entry(entries, i, j));
    }
  }
  slong wanted = (slong)ceil(digits * log2(10));
  for (slong precision = wanted + 24; precision < 100 * wanted; precision = precision * 5 / 4) {
    double seconds = attempt(entries, precision, wanted);
    if (seconds < 0) continue;
    printf("%g\n", seconds);
    return 0;
  }
  return 1;
}
