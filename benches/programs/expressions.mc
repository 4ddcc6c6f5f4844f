/* Long expressions: the sum of a polynomial over a grid. */

main()
{
  int x;
  int y;
  int total;
  total = 0;
  for (x = 0; x < 2500; x = x + 1)
    for (y = 0; y < 2500; y = y + 1) {
      total = total + (x * y + 3 * x - 7 * y + 11) * (x - y + 5) + (x + 2) * (y + 3) * (x + y + 1) - (x * x - y * y) * 4;
      if (total > 1000000000000) total = total - 1000000000000;
    }
  print(total);
}
