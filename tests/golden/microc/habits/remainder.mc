main() { print(7 % 2); }
