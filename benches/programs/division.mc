/* Division by variables and by constants: primes, and the sums of their digits. */

bool is_prime(int n)
{
  int d;
  for (d = 2; d * d <= n; d = d + 1)
    if (n - n / d * d == 0) return false;
  return true;
}

int digit_sum(int n)
{
  int sum;
  sum = 0;
  while (n > 0) {
    sum = sum + n - n / 10 * 10;
    n = n / 10;
  }
  return sum;
}

int main()
{
  int n;
  int total;
  total = 0;
  for (n = 2; n < 600000; n = n + 1)
    if (is_prime(n)) total = total + digit_sum(n);
  print(total);
  return 0;
}
