#include <inttypes.h>
#include <stdio.h>

int main(void) {
  int64_t n, count = 0;
  if (scanf("%" SCNd64, &n) != 1) return 2;
  for (int64_t candidate = 2; candidate <= n; candidate++) {
    int64_t divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor != 0) divisor++;
    if (divisor * divisor > candidate) count++;
  }
  printf("%" PRId64 "\n", count);
}
