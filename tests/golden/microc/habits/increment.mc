main() { int i; i++; }
