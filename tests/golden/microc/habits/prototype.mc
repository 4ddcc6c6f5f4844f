f(a);
main() { }
