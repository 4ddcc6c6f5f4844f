int g;
bool g;
int f(int a, int a) { int b; int b; }
int f() { }
int main() { }
