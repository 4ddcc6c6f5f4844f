int x;
x = 1;
main() { }
