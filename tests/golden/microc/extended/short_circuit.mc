bool say(int n, bool truth) { print(n); return truth; }

int main()
{
  int n = 0;
  int a[1];
  printb(n != 0 && 1 / n > 0);
  printb(true || n++ > 0);
  print(n);
  if (say(1, false) || say(2, true) && !(say(3, false) && say(4, true))) print(5);
  while (n < 1 && a[n] == 0) n++;
  print(n);
  return 0;
}
