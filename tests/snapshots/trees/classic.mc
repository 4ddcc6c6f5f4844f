int g;
f(a, b) { int c; while (a) { } for (;;) return c = a / b; }
main() { if (1 < 2) f(3, g); else g = 0; }
