bool loud() { print(1); return true; }
int sign(int n) { if (n < 0) return -1; }
int main() { printb(false && loud()); print(sign(2147483648)); print(-2147483648); }
