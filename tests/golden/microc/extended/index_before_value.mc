int say(int n) { print(n); return n; }

int main()
{
  int a[2];
  a[say(1)] = say(2);
  a[say(-1)] = say(3);
  return 0;
}
