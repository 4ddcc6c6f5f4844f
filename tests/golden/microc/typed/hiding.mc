bool x;
int f(float x) { int x; return x; }
int main() { float x; x = 1.5; printf(x); print(f(x)); }
