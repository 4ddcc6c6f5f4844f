int f() { return 1; {} }
int main() { { return 0; } print(1); }
