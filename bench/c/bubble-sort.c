#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int64_t n;
  if (scanf("%" SCNd64, &n) != 1) return 2;
  int64_t *values = malloc(n * sizeof *values);
  for (int64_t i = 0; i < n; i++) {
    if (!values || scanf("%" SCNd64, &values[i]) != 1) return 2;
  }
  for (int swapped = 1; swapped;) {
    swapped = 0;
    for (int64_t i = 0; i + 1 < n; i++) {
      if (values[i] <= values[i + 1]) continue;
      int64_t larger = values[i];
      values[i] = values[i + 1];
      values[i + 1] = larger;
      swapped = 1;
    }
  }
  for (int64_t i = 0; i < n; i++) printf("%" PRId64 "\n", values[i]);
}
