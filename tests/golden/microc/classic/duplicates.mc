f() { return 1; }
f() { return 2; }
last(a, a) { return a; }
hidden(a) { int a; return a; }
main() { print(f()); print(last(3, 4)); print(hidden(5)); }
