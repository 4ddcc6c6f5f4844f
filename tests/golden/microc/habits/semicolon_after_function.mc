main() { };
