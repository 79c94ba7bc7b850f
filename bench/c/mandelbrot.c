#include <stdio.h>

int main(void) {
  int n, count = 0;
  if (scanf("%d", &n) != 1) return 2;
  for (int row = n; row > 0; row--) {
    for (int column = n; column > 0; column--) {
      double real = column * 3.0 / n - 2, imaginary = row * 3.0 / n - 1.5, x = 0, y = 0;
      int left = 200;
      for (; left > 0 && y * y + x * x <= 4; left--) {
        double next = x * x - y * y + real;
        y = x * y * 2 + imaginary;
        x = next;
      }
      if (left == 0) count++;
    }
  }
  printf("%d\n", count);
}
