#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int64_t n, count = 0;
  if (scanf("%" SCNd64, &n) != 1) return 2;
  int64_t *crossed = malloc((n + 1) * sizeof *crossed);
  if (!crossed) return 2;
  for (int64_t i = 2; i <= n; i++) crossed[i] = 0;
  for (int64_t i = 2; i <= n; i++) {
    if (crossed[i]) continue;
    count++;
    for (int64_t multiple = i * i; multiple <= n; multiple += i) crossed[multiple] = 1;
  }
  printf("%" PRId64 "\n", count);
}
