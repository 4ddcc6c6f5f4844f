f() { return 1; print(2); }
main()
{
  int a; int b;
  if (a = f()) print(b);
}
