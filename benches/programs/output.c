#include <stdio.h>

int main(void) {
  for (long i = 0; i < 1000000; i++) printf("%ld\n", i * 7);
}
