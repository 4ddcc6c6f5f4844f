nothing() { }
main() { print(nothing()); print(print(4)); }
