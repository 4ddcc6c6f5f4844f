main()
{
  print(1)
}
