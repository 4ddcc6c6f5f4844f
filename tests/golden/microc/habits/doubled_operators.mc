main()
{
  print(2 ** 3);
  print(1 << 3);
  if (x <> 3) x = 1;
  if (x =< 3) x = 1;
  if (x === 3) x = 1;
}
