/* Step through this, and watch each
   call get an n of its own. */

int calls;

int fact(int n)
{
  calls = calls + 1;
  if (n == 0) return 1;
  return n * fact(n - 1);
}

int main()
{
  print(fact(3));
  print(fact(10));
  return 0;
}
