#include <stdio.h>

int main(void) {
  long count = 0;
  for (long a = 1; a <= 600; a++)
    for (long b = a; b <= 600; b++)
      for (long c = b; c <= 600; c++)
        if (a * a + b * b == c * c) count++;
  printf("%ld\n", count);
}
