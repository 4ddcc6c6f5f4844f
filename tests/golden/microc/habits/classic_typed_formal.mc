f(int a) { }
main() { }
