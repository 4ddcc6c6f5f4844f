int sign(int n) { if (n < 0) return -1; else return 1; print(0); }
int main() { print(sign(-4)); }
