main() { int n; n = 0 - 7; print(n / 2); print(7 / (0 - 2)); print(n / (0 - 2)); print(n / 4); print(n / 7); }
