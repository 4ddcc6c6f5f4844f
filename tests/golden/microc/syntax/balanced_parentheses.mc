main()
{
  for (i = ; i < 5; i = i + 1) print(i);
  for (i 1; i < 5; i = i + 1) print(i);
  print(gcd(, (2 + i) * 3));
  if (a > b) a = a b;
  else b = 1;
}
