#include <stdio.h>

static int is_prime(int n) {
  for (int d = 2; d * d <= n; d++)
    if (n % d == 0) return 0;
  return 1;
}

static int digit_sum(int n) {
  int sum = 0;
  for (; n > 0; n /= 10) sum += n % 10;
  return sum;
}

int main(void) {
  int total = 0;
  for (int n = 2; n < 600000; n++)
    if (is_prime(n)) total += digit_sum(n);
  printf("%d\n", total);
}
