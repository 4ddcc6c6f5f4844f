/* microc: --extend c */
int main()
{
  int _n = 0x10 + 010;
  print((_n > 3) + !_n);
  printf(_n / 16 + .5);
  print((int) -2.9);
  for (;;) if (!(_n -= 12)) break; else ;
  print(+_n);
  return 0;
}
