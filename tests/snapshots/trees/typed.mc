float g;
void f(bool b) { int i; for (i = 0; !b || true; i = i - 1) g = -1.5; return; }
int main() { f(false); }
