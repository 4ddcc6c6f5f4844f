ratio(a, b) { return a / b; }
main() { print(ratio(6, 3)); print(ratio(1, 0)); }
