int g;
helper() { }
main() { int a; }
