#include <stdio.h>

static long ackermann(long m, long n) {
  if (m == 0) return n + 1;
  if (n == 0) return ackermann(m - 1, 1);
  return ackermann(m - 1, ackermann(m, n - 1));
}

static long sum(long from, long to, long step) {
  if (from > to) return 0;
  return from + sum(from + step, to, step);
}

int main(void) {
  printf("%ld\n", ackermann(3, 9));
  long total = 0;
  for (long i = 0; i < 2000; i++) total += sum(i, 15000, 3);
  printf("%ld\n", total);
}
