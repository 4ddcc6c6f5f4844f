/* Which number below 100 takes the most Collatz steps to reach 1? */

int record;

/* MicroC has no %, so a remainder is what division leaves. */
remainder(a, b)
{
  return a - a / b * b;
}

steps(n)
{
  int count;
  for (count = 0; n != 1; count = count + 1) {
    if (remainder(n, 2)) n = 3 * n + 1;
    else n = n / 2;
  }
  return count;
}

main()
{
  int n;
  int winner;
  winner = 1;
  for (n = 2; n < 100; n = n + 1)
    if (steps(n) > record) {
      record = steps(n);
      winner = n;
    }
  print(winner);
  print(record);
}
