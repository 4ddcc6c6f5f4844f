f(n) { int r; if (n < 0) { r = 0; return r; } r = r + n; return r; }
main() { int a; if (f(1)) a = 1; else print(a); }
