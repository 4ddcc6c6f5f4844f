f(n) { return f(n + 1) + 1; }
main() { f(0); }
