#include <inttypes.h>
#include <stdio.h>

int main(void) {
  uint64_t start, steps = 0;
  if (scanf("%" SCNu64, &start) != 1) return 2;
  for (; start > 0; start--) {
    for (uint64_t n = start; n > 1; steps++) n = n % 2 ? 3 * n + 1 : n / 2;
  }
  printf("%" PRIu64 "\n", steps);
}
