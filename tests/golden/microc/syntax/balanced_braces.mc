f()
{
  if (1)
}
g()
{
  while (1) int x;
  return 0;
}
main()
{
  int a;
  a =
}
h() { }
