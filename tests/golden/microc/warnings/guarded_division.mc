int main()
{
  int n;
  n = 2;
  printb(n != 0 && 8 / n > 1);
  printb(n != 0 && n / -2 > 1);
}
