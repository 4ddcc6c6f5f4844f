main() { print(1); int x; }
