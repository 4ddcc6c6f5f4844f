#include <stdio.h>

static long male(long n);
static long female(long n) { return n == 0 ? 1 : n - male(female(n - 1)); }
static long male(long n) { return n == 0 ? 0 : n - female(male(n - 1)); }

int main(void) { printf("%ld\n%ld\n", female(125), male(125)); }
