first_square_above(n) { int i; for (;;) { i = i + 1; if (i * i > n) return i; } }
main() { if (0 - 5) print(1); if (0) print(2); else print(3); print(first_square_above(50)); }
