f() { return 1; }
int main() { return f(); }
