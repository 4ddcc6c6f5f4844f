/* With this before it, each MicroC program here is C. */
#include <stdbool.h>
#include <stdio.h>
#define float double
static void print(int n) { printf("%d\n", n); }
