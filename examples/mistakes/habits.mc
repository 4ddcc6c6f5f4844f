/* This is C, and not yet MicroC. Each
   error comes with its fix. */

int main()
{
  int sum = 0;
  // Adds up the odd numbers.
  for (int i = 1; i < 10; i++) {
    if (i % 2 == 1) sum += i;
  }
  print(sum);
  return 0;
}
