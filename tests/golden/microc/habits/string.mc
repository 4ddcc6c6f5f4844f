main() { print("hello"); }
