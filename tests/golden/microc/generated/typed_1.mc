int int_1;
bool G;
int iffy;

float f1(int a)
{
  float fork2;
  bool G;
  fork2 = 1.5 + 2.1;
  G = true || false == false;
  if (int_1 <= 1) return -0.25 + fork2 - fork2;
  G = fork2 * fork2 == 0.7 - fork2 - 19.25;
  if (a >= a) {
    fork2 = 1.0 * 1.5 + 1.0 * fork2;
    fork2 = -1.5 / (fork2 * fork2 + 1.0) - fork2 * fork2;
  }
  return fork2 + (fork2 - fork2) * fork2;
}

int f2(int n, bool v, bool s)
{
  int d;
  int r;
  d = 0 - iffy - 9 - int_1;
  r = -1 * 30;
  d = -(1 * int_1);
  if (n == 0) return -r;
  d = f2(n - 1, v, s) - d;
  r = int_1;
  return 5 - (iffy + n + (n + iffy + n - int_1));
}

int f3(int fork2, int r, int s, bool a, float t, int e, float u)
{
  int q;
  float A;
  int i;
  q = 3 * 2;
  A = t - 0.4;
  print(fork2);
  print(r);
  print(s);
  printb(a);
  print(e);
  for (i = -2; i < -1; i = i + 1) {
    if (f1(20 * 12 / 5 * -1) < f1(f2(2, true, a))) iffy = f2(2, G, a == a) - 6;
    else printf(A + u - u + t);
    if (r * 12 / 8 / (e * e + 1) == fork2 + 8 - -2) return 1 - i + iffy;
  }
  print(i);
  return 3 - (e + 4 - f2(1, true, G));
}

int main()
{
  bool fork2;
  bool e;
  int iffy;
  int i;
  int j;
  int k;
  fork2 = G != true;
  e = G;
  iffy = 2;
  int_1 = 0;
  f3(iffy, 22, int_1, fork2, 6.5, 3, 2.0);
  if (1.0 >= -0.5) {
    for (i = 3; i < 5; i = i + 1) printb(G);
    print(i);
    print(18961 + int_1);
  } else if (e) print(iffy - iffy + iffy);
  printf(f1(29 * -2));
  printf(f1(iffy));
  printb(int_1 >= -1 == (true != G));
  print(f2(4, e, G));
  print(f2(1, G, 0 < 0));
  if (false) fork2 = iffy + iffy >= f2(4, fork2, false);
  else if (iffy > iffy) printf(-0.5 / 2.0 * 8.0);
  else e = (fork2 = -1 < -2);
  if (iffy <= int_1) G = false;
  print(f3(1, 9, -2, G, 19.0, int_1, 25.0));
  print(f3(int_1, iffy, int_1, false || (e || false), -0.75, -7, 0.2));
  for (i = -2; i < 1; i = i + 1)
    if (1 <= 4) {
      k = -2;
      j = -2;
      for (; j < k; j = j + 1) {
        k = k - 1;
        G = fork2;
        G = (e = 2.0 <= -1.0);
      }
      print(-(9 * int_1));
    } else {
      j = -1;
      while (j != 1) {
        fork2 = true != (false && e);
        G = !(-0.1 < 6.0);
        j = j + 1;
      }
    }
  print(int_1);
  printb(G);
  printb(fork2);
  printb(e);
  print(iffy);
  return 0;
}
