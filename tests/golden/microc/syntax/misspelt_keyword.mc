main() { retrun 1; }
