/* Euclid's algorithm, in classic MicroC. */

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
  print(gcd(12, 18));
  print(gcd(99, 121));
}
