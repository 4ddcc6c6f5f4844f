f(a, b) { return a - b; }
main() { print(f(print(1), print(2))); print(4611686018427387903 + 1); }
