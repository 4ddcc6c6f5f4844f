f(a, a) { return a; }
f(a) { int a; }
main() { print(f(1, 2)); }
