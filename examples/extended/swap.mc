// By name, swap(i, a[i]) goes wrong: once
// i is 2, y stands for a[2]. By reference
// it works.
// microc: --extend all --pass name

void swap(int x, int y)
{
  int t = x;
  x = y;
  y = t;
}

int main()
{
  int a[3];
  int i = 1;
  a[1] = 2;
  swap(i, a[i]);
  print(i);
  print(a[1]);
  print(a[2]);
  return 0;
}
