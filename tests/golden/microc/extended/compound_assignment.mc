int g;
int a[2];

int change() { g = 5; a[1] = 50; return 1; }
int next() { print(9); return 1; }

int main()
{
  float x = 1.5;
  int n = 17;
  x *= 1.0 + 1.0;
  printf(x);
  n %= 5;
  print(n -= 3);
  // The index is evaluated once, and the target is read after the right side.
  a[next()] += 2;
  print(a[1]);
  g += change();
  print(g);
  a[1] -= change();
  print(a[1]);
  n = 0;
  a[n] += (n = 1);
  print(a[0]);
  n -= (n = 7);
  print(n);
  n /= n;
  return 0;
}
