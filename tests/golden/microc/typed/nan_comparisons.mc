int main()
{
  float n;
  n = 0.0 / 0.0;
  printb(n == n); printb(n != n); printb(n < 1.0); printb(n <= 1.0); printb(n > 1.0); printb(n >= 1.0);
  printb(1.0 != 2.0); printb(0.0 == -0.0);
}
