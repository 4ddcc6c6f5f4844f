int int_1;
bool G;
int iffy;

float f1(int iffy, int v, bool e, float z, int dd, float fork2, int d, bool c, int t, int cc)
{
  bool p;
  bool y;
  int i;
  int j;
  p = -0.2 <= z;
  y = true;
  fork2 = (fork2 - 1.0) / 2.0;
  j = 9;
  i = 3;
  while (i < j) {
    j = j - 1;
    iffy = cc * 1 * v;
    if (4 + iffy >= 7)
      if (z == fork2) z = 1.0 * -1.0;
      else iffy = (t - int_1) * 6;
    if (0.5 != fork2 && false) return fork2 + fork2;
    i = i + 1;
  }
  return -0.1 + z;
}

int f2(int int_1)
{
  int c;
  bool d;
  c = iffy * iffy;
  d = !G;
  print(int_1);
  G = (d = d);
  if (int_1 > iffy) d = iffy + int_1 > c * c;
  if (int_1 >= iffy) {
    iffy = (int_1 = iffy);
  }
  return iffy + iffy * 12 * 10 / 5 / 3;
}

void f3(int aa2, int bb, int t)
{
  float u;
  int q;
  float A;
  u = -2.0 + 2.0;
  q = aa2 - int_1;
  A = -(-0.25);
  t = -34 - iffy - iffy + int_1;
}

int main()
{
  int u;
  int i;
  u = 7 * 1;
  int_1 = -1;
  G = true;
  iffy = -13;
  printf(2.0 - -1.5 + 1.25);
  printf(f1(u, int_1, G, 1.0 / -2.0, 7, -0.75, 4, G, 13, 3));
  if (0.25 >= 0.0) {
    for (i = 0; i > -3; i = i - 1) {
      G = G;
      print(2047 + int_1 * 256);
    }
    print((-128 + -1 * 105) / -4);
  } else {
    i = 2;
    while (i > 2) {
      printb(1 - i < i + int_1);
      i = i - 1;
    }
    iffy = 95 * 12 / -4 / -4 / -3;
  }
  print((int_1 * 39095 + 2097153) / 65536);
  print(f2(iffy));
  if (10 + iffy >= int_1)
    if (!G) {
      int_1 = (iffy = int_1);
      print(f2(iffy));
    }
  print(7 * u / 16);
  f3(u, 1, 2 * u);
  if (2 + iffy <= int_1 - int_1)
    if (int_1 + iffy - iffy >= u) G = false && false || 0 > -4;
    else if (iffy <= int_1) print((65536 - -7 * 257) / 3);
    else int_1 = 6 - f2(18);
  print(int_1);
  printb(G);
  print(iffy);
  print(u);
  return 0;
}
