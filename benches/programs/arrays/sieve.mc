// The sieve of Eratosthenes, many times over.

bool is_composite[200000];

int count_primes(int limit)
{
  int count = 0;
  for (int n = 0; n < limit; n++) is_composite[n] = false;
  for (int n = 2; n < limit; n++) {
    if (is_composite[n]) continue;
    count++;
    for (int multiple = n + n; multiple < limit; multiple += n) is_composite[multiple] = true;
  }
  return count;
}

int main()
{
  int total = 0;
  for (int round = 0; round < 300; round++) total += count_primes(200000 - round);
  print(total);
  return 0;
}
