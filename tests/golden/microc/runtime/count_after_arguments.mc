f(a) { }
main() { f(print(1), print(2)); }
