int int_1;
int G;
int iffy;

f2(n, int_1, s)
{
  int e;
  int u;
  e = G + G + iffy - iffy;
  u = f1(1, e, 2, s);
  if (iffy * 2) return u + iffy - iffy - u;
  if (0 - 12 - (e = int_1 + u))
    if (s = int_1 / 4) u = n;
    else u = f1(4, s + 25, e, 0);
  if (n == 0) return 4 - n;
  e = e + f2(n - 1, s, 64);
  e = (e - e - (0 - 1) + 1) * G;
  int_1 = int_1 + 4 - int_1;
  return 0 - (u + u + int_1);
}

f1(n, fork2, d, s)
{
  int r;
  int t;
  r = s;
  t = fork2 - d - r;
  r = (iffy > r) + (t + t);
  if (r != 3) {
    {
      s = 1 - G - iffy - r;
    }
    if (r) return 7 * 12 * 3 / 8;
  } else {
    if (0 - 2) {
      s = t - G - int_1;
      d = n;
    }
    if (0 - 4 >= iffy)
      if (s) t = 0 - 2 - s - r + fork2;
      else r = (t = 9 * 12 * 7 * 2) + 4;
  }
  t = int_1 - (0 - 1) + 7;
  if (n < 0) return 9 == 9;
  r = r + f1(n - 1, 4, r, r);
  return 0 - (fork2 != 8) - n;
}

main()
{
  int int_1;
  int i;
  int_1 = f2(1, 12, iffy);
  int_1 = 2;
  print(44850 - (0 - 1));
  print(f1(4, G + 7, 0 - 23, 0 - G));
  print(f1(3, 12, G, G));
  if (int_1)
    if (G) iffy = G - iffy + int_1;
    else G = 0 - f2(4, int_1, 0);
  if (iffy * 1 == int_1 + G) {
    i = 2;
    while (i <= 4) {
      print(5 - f2(4, G, int_1));
      i = i + 1;
    }
  } else {
    i = 0;
    while (i < 0) {
      iffy = 0 - (0 - G);
      print(1 - int_1 + int_1 - iffy);
      i = i + 1;
    }
    i = 0;
    while (i <= 3) {
      int_1 = 20;
      G = 0 - f2(1, iffy, 95);
      i = i + 1;
    }
  }
  print(f2(3, iffy, G));
  print(f2(2, G, 0 - 12 + int_1));
  iffy = f2(2, G, 0 - 1) / (int_1 * int_1 + 1);
  print(iffy);
  print(G);
  print(int_1);
}
