void g;
int f(void a) { return 0; }
int main() { void b; }
