count(n) { int c; c = c + 1; if (n) count(n - 1); return c; }
main() { print(count(3)); print(count(0)); }
