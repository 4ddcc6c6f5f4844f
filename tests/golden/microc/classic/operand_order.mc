int g;
bump() { g = g + 1; return g; }
main() { int a; a = 1; print(a + (a = 10)); print((a = 2) * a); print(g - bump()); }
