f(a, b) { print(a - b); }
main() { int i; i = 1; f(i = 2, i); }
