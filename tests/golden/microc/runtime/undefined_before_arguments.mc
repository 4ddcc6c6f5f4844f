main() { missing(print(1)); }
