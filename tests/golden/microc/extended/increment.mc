int a[2];

int main()
{
  int i = 5;
  print(i++);
  print(++i);
  print(i--);
  print(--i);
  i = 0;
  print(a[i++]++);
  print(--a[i--]);
  print(a[0] * 10 + a[1]);
  i = 2147483647;
  print(i++);
  print(i);
  return 0;
}
