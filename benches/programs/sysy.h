/* SysY's built-ins, for gcc. Those that take an array take one of any rank. */
#include <stdio.h>

static int getint(void) { int n = 0; scanf("%d", &n); return n; }
static int getch(void) { return getchar(); }
static float getfloat(void) { float x = 0; scanf("%a", &x); return x; }
static void putint(int n) { printf("%d", n); }
static void putch(int c) { putchar(c); }
static void putfloat(float x) { printf("%a", x); }
static void starttime(void) {}
static void stoptime(void) {}

static int getarray(void *a) { int n = getint(); for (int i = 0; i < n; i++) scanf("%d", (int *) a + i); return n; }
static int getfarray(void *a) { int n = getint(); for (int i = 0; i < n; i++) scanf("%a", (float *) a + i); return n; }
static void putarray(int n, const void *a) {
  printf("%d:", n);
  for (int i = 0; i < n; i++) printf(" %d", ((const int *) a)[i]);
  puts("");
}
static void putfarray(int n, const void *a) {
  printf("%d:", n);
  for (int i = 0; i < n; i++) printf(" %a", ((const float *) a)[i]);
  puts("");
}
