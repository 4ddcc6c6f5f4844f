main() { print(1 + ); }
