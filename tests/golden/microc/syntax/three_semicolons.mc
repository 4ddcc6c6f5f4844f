main()
{
  int a
  a = 1
  print(a);
  print(a + 1)
}
