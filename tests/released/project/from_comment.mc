/* microc: --pass reference --extend increment */
void f(int a) { a++; }
int main() { int n; n = 8; f(n); print(n % 5); return 0; }
