int main()
{
  f = (float) n / 2.0;
  printf(float(n));
  scanf(&n);
}
