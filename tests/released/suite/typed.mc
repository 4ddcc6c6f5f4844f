int main() { printf(1.0 / 3.0); printb(1 < 2); print(2147483647 + 1); return 3; }
