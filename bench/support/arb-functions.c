/* The seconds of one call of Arb's exp, sin or log, with its constants already cached.
 * Arguments: the function and the bits. The numbers are those of bench/elementary.ts. */
#include <arb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { COUNT = 8 };

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  void (*f)(arb_t, const arb_t, slong) = !strcmp(argv[1], "exp") ? arb_exp : !strcmp(argv[1], "sin") ? arb_sin : arb_log;
  slong bits = atol(argv[2]);
  arb_ptr x = _arb_vec_init(COUNT + 1);
  for (int k = 0; k < COUNT; k++) {
    arb_sqrt_ui(x + k, 4 * k + 2, bits);
    f(x + COUNT, x + k, bits);
  }
  long calls = 0;
  clock_t start = clock();
  do {
    for (int k = 0; k < 10 * COUNT; k++, calls++) f(x + COUNT, x + k % COUNT, bits);
  } while (clock() - start < CLOCKS_PER_SEC / 5);
  printf("%g\n", (double)(clock() - start) / CLOCKS_PER_SEC / calls);
  return 0;
}
