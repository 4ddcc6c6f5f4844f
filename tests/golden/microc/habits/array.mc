main() { int a[10]; }
