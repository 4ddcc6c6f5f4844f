main() { print(1); while (1) { return 7; } print(2); }
