f()
{
  for i = 0; i < 3; i = i + 1) print(i);
}
main()
{
  if (i
    print(i)
  print(2);
}
