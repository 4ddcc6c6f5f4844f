main()
{
  print(3 – 1);
  print( 1);
}
