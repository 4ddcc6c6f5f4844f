main() { do { print(1); } while (0); }
