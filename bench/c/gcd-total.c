#include <inttypes.h>
#include <stdio.h>

int main(void) {
  uint64_t n, sum = 0;
  if (scanf("%" SCNu64, &n) != 1) return 2;
  for (; n > 0; n--) {
    for (uint64_t j = n; j > 0; j--) {
      uint64_t a = n, b = j;
      while (b != 0) {
        if (a > b) a -= b;
        else b -= a;
      }
      sum += a;
    }
  }
  printf("%" PRIu64 "\n", sum);
}
