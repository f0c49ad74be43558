/* Arb's proved eigenvalues and right eigenvectors of one matrix or pencil.
 * Input: the digits, the order, and 1 for a pencil or else 0. Then a line for each real and imaginary part, by rows: a
 * fraction, or a decimal with any radius. Output: the seconds of the first working precision that proves the digits.
 * The attempts before it are not counted, which favours Arb. */
#include <acb_mat.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static double clock_seconds(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The seconds taken, or -1 if this precision does not prove `wanted` bits of every eigenvalue. */
static double attempt(const acb_mat_t entries, const acb_mat_t mass, slong precision, slong wanted) {
  slong n = acb_mat_nrows(entries);
  acb_ptr guesses = _acb_vec_init(2 * n), values = guesses + n;
  acb_mat_t a, b, guessed_vectors, vectors;
  acb_mat_init(a, n, n);
  acb_mat_init(guessed_vectors, n, n);
  acb_mat_init(vectors, n, n);
  acb_mat_init(b, acb_mat_nrows(mass), acb_mat_nrows(mass));
  acb_mat_scalar_mul_si(a, entries, 1, precision);
  acb_mat_scalar_mul_si(b, mass, 1, precision);

  double seconds = -clock_seconds();
  slong proved = -1;
  if (acb_mat_is_empty(b) || acb_mat_solve(a, b, a, precision)) {
    acb_mat_approx_eig_qr(guesses, NULL, guessed_vectors, a, NULL, 0, precision);
    if (acb_mat_eig_simple(values, NULL, vectors, a, guesses, guessed_vectors, precision)) proved = 0;
  }
  seconds += clock_seconds();

  while (proved >= 0 && proved < n && acb_rel_accuracy_bits(values + proved) >= wanted) proved++;
  acb_mat_clear(a);
  acb_mat_clear(b);
  acb_mat_clear(guessed_vectors);
  acb_mat_clear(vectors);
  _acb_vec_clear(guesses, 2 * n);
  return proved == n ? seconds : -1;
}

/* Reads a matrix to so many bits. Zero if the input is malformed. */
static int read_matrix(acb_mat_t a, slong n, slong bits) {
  static char line[20000];
  fmpq_t fraction;
  fmpq_init(fraction);
  acb_mat_init(a, n, n);
  for (slong k = 0; k < 2 * n * n; k++) {
    acb_ptr entry = acb_mat_entry(a, k / 2 / n, k / 2 % n);
    arb_ptr part = k % 2 ? acb_imagref(entry) : acb_realref(entry);
    if (scanf(" %19999[^\n]", line) != 1) return 0;
    int is_decimal = strpbrk(line, ".e") != NULL;
    if (is_decimal ? arb_set_str(part, line, bits) : fmpq_set_str(fraction, line, 10)) return 0;
    if (!is_decimal) arb_set_fmpq(part, fraction, bits);
  }
  fmpq_clear(fraction);
  return 1;
}

int main(void) {
  long digits, n, is_pencil;
  acb_mat_t entries, mass;
  if (scanf("%ld %ld %ld", &digits, &n, &is_pencil) != 3) return 2;
  slong bits = 8 * digits + 4000;
  if (!read_matrix(entries, n, bits) || !read_matrix(mass, is_pencil ? n : 0, bits)) return 2;
  slong wanted = (slong)ceil(digits * log2(10));
  for (slong precision = wanted + 24; precision < 100 * wanted; precision = precision * 5 / 4) {
    double seconds = attempt(entries, mass, precision, wanted);
    if (seconds < 0) continue;
    printf("%g\n", seconds);
    return 0;
  }
  return 1;
}
