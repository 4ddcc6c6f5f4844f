f(a, b) { print(a); print(b); }
sub(a, b) { a = a - b; return a; }
main() { int i; i = 1; f(i = 2, i = i + 1); print(i); print(sub(5, 3)); sub(i, 1); print(i); }
