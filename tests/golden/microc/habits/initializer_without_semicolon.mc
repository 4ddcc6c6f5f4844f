main() { int x = 3 }
