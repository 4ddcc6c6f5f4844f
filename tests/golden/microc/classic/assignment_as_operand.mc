main()
{
  int a; int b;
  a = b = 3; print(a); print(b);
  a = 0; print(1 + a = 3); print(a);
  print(2 * a = 3 + 4); print(a);
}
