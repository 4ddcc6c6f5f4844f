int main()
{ float f; int n;
  f = (float) n / 2.0;
  printf(float(n));
  scanf(&n);
}
