/* Nested loops: counts the Pythagorean triples with sides up to 600. */

main()
{
  int a;
  int b;
  int c;
  int count;
  count = 0;
  for (a = 1; a <= 600; a = a + 1)
    for (b = a; b <= 600; b = b + 1)
      for (c = b; c <= 600; c = c + 1)
        if (a * a + b * b == c * c) count = count + 1;
  print(count);
}
