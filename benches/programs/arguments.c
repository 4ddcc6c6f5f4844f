#include <stdio.h>

static long ways(long sum, long kinds, long a, long b, long c, long d, long e) {
  if (sum == 0) return 1;
  if (sum < 0) return 0;
  if (kinds == 0) return 0;
  return ways(sum - a, kinds, a, b, c, d, e) + ways(sum, kinds - 1, b, c, d, e, a);
}

int main(void) { printf("%ld\n", ways(650, 5, 50, 25, 10, 5, 1)); }
