/* SysY's built-ins, for gcc. */
#include <stdio.h>

static int getint(void) { int n = 0; scanf("%d", &n); return n; }
static int getch(void) { return getchar(); }
static int getarray(int a[]) { int n = getint(); for (int i = 0; i < n; i++) a[i] = getint(); return n; }
static void putint(int n) { printf("%d", n); }
static void putch(int c) { putchar(c); }
static void putarray(int n, int a[]) { printf("%d:", n); for (int i = 0; i < n; i++) printf(" %d", a[i]); puts(""); }
static void starttime(void) {}
static void stoptime(void) {}
