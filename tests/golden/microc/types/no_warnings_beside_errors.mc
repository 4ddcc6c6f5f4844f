int f(int a) { int a; return true; }
int main() { }
