print(a, b) { print(a * b); }
main() { print(6, 7); print(1); }
