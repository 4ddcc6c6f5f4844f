/* Deep recursion with two arguments and with three: Ackermann's function, and a sum. */

ackermann(m, n)
{
  if (m == 0) return n + 1;
  if (n == 0) return ackermann(m - 1, 1);
  return ackermann(m - 1, ackermann(m, n - 1));
}

sum(from, to, step)
{
  if (from > to) return 0;
  return from + sum(from + step, to, step);
}

main()
{
  int i;
  int total;
  print(ackermann(3, 9));
  total = 0;
  for (i = 0; i < 2000; i = i + 1) total = total + sum(i, 15000, 3);
  print(total);
}
