/* Calls with many arguments: counts the ways to pay a sum with five kinds of coin. */

ways(sum, kinds, a, b, c, d, e)
{
  if (sum == 0) return 1;
  if (sum < 0) return 0;
  if (kinds == 0) return 0;
  return ways(sum - a, kinds, a, b, c, d, e) + ways(sum, kinds - 1, b, c, d, e, a);
}

main()
{
  print(ways(650, 5, 50, 25, 10, 5, 1));
}
