main()
{
  int iffy;
  int i;
  iffy = (0 - 4) * G;
  int_1 = 9;
  G = 10;
  if (2) {
    if (iffy / 4 != G + iffy) {
      print((G = iffy > G));
      print((G = int_1 - G) + 1);
    }
    iffy = G;
  }
  i = 1;
  for (; i >= 0 - 1; i = i - 1) print(iffy + G - G / 2);
  print(f1(3, iffy, int_1, 29, int_1, G, 1, G));
  if (0 - 3) {
    if (iffy > int_1)
      if (28) f1(2, int_1, 7, 0, int_1 - 1 - 0 + (0 - 1), G, iffy, 0 - 1);
      else iffy = 0 - 1 + iffy / 8;
    if (1) {
      G = int_1 = f2(3, G, 1 == G, 9 / 4);
      int_1 = 0 - 2;
    } else {
      G = iffy + f2(4, 9, 1, 2);
      int_1 = 0 - 1 <= G * int_1;
    }
  }
  if (5 - int_1) print((7 * 4096 - 142505218) / 8);
  else if (G <= int_1) print(G * (0 - 226116) + 130);
  else print((iffy + iffy - int_1) / (int_1 * int_1 + 1));
  print(f2(2, G, f2(3, iffy, G, int_1), iffy));
  for (i = 1; i - 5; i = i + 1) {
    G = int_1 * G - (G - iffy);
    print(f1(3, G / 3, 0 - 2, int_1, 0 - 1, i, i, int_1) * iffy);
  }
  print(257 + int_1 * 32);
  print(int_1);
  print(G);
  print(iffy);
}

f2(n, x, G, cc)
{
  int dd;
  int c;
  int i;
  int j;
  dd = cc <= cc;
  c = iffy / (0 - 3);
  i = 3;
  while (i > 3) {
    j = 2;
    while (j - 5) {
      G = f1(4, G, dd, G, n, dd < x, cc, int_1);
      x = dd - x - dd;
      if (int_1 < 0 - 1) return i * c;
      j = j + 1;
    }
    i = i - 1;
  }
  if (G >= 2 + int_1 - c + dd)
    if (f1(4, 1, G, 0 - 7, 0 - 15, iffy, c - n, G) > 4 / 2) cc = 0 - 1;
    else x = f1(4, c / 3, iffy, cc, cc, 75, 4, 30);
  if (n < 0) return x * 12 / (n * n + 1) * (0 - 4);
  dd = f2(n - 1, 0 - 14, c, c) + dd;
  if (int_1 >= int_1) return 0 - dd;
  return int_1 - (0 - G) * iffy;
}

f1(n, c, r, v, q, y, u, bb)
{
  int p;
  int e;
  p = 2 * v;
  e = 0 - u;
  c = 0 - v + q;
  if (n < 0) return 3 * 12 / 16 / 5;
  p = p + f1(n - 1, 1, r, n, y, u, u, 0);
  return 0 - 1 + 3;
}

int int_1;
int G;
int iffy;
