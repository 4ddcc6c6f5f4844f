main()
{
  print(42);
}
