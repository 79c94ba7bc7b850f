/* The Collatz steps from a long decimal number to 1, on an array of 64-bit limbs with the lowest first. */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

static uint64_t limbs[1 << 18];
static int length = 1;

static void multiply_add(uint64_t factor, uint64_t carry) {
  for (int i = 0; i < length; i++) {
    unsigned __int128 product = (unsigned __int128)limbs[i] * factor + carry;
    limbs[i] = product;
    carry = product >> 64;
  }
  if (carry) limbs[length++] = carry;
}

static void halve(void) {
  for (int i = 0; i < length; i++) limbs[i] = limbs[i] >> 1 | limbs[i + 1] << 63;
  if (limbs[length - 1] == 0) length--;
}

int main(void) {
  for (int digit = getchar(); isdigit(digit); digit = getchar()) multiply_add(10, digit - '0');
  int64_t steps = 0;
  for (; length > 1 || limbs[0] > 1; steps++) {
    if (limbs[0] % 2) multiply_add(3, 1);
    else halve();
  }
  printf("%" PRId64 "\n", steps);
}
