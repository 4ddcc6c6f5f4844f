// The primes below 30.
// microc: --extend all

void cross_out(bool is_composite[], int size, int prime)
{
  for (int n = prime * prime; n < size; n += prime)
    is_composite[n] = true;
}

int main()
{
  bool is_composite[30];
  prints("primes:");
  for (int n = 2; n < 30; n++) {
    if (is_composite[n]) continue;
    print(n);
    cross_out(is_composite, 30, n);
  }
  return 0;
}
