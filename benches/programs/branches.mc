/* Branches that are hard to predict: greatest common divisors by subtraction. */

gcd(a, b)
{
  while (a != b) {
    if (a > b) a = a - b;
    else b = b - a;
  }
  return a;
}

main()
{
  int a;
  int b;
  int total;
  total = 0;
  for (a = 1; a <= 900; a = a + 1)
    for (b = 1; b <= 900; b = b + 1) total = total + gcd(a, b);
  print(total);
}
