main() { print(1);; }
