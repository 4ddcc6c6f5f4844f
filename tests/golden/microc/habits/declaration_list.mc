main() { int a, b; }
