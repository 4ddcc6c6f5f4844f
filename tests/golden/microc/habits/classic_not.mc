main() { print(!1); }
