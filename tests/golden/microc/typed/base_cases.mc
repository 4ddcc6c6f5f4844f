/* Each comparison as a function's first test, with the left side less, equal and greater. */

int calls;

int less(int a, int b) { if (a < b) return 1; return 0; }
int at_most(int a, int b) { if (a <= b) return 1; return 0; }
int equal(int a, int b) { if (a == b) return 1; return 0; }
int unequal(int a, int b) { if (a != b) return 1; return 0; }
int at_least(int a, int b) { if (a >= b) return 1; else return 0; }
int greater(int a, int b) { if (a > b) { return 1; } else { return 0; } }

/* As bits, negative floats are in the opposite order. */
int float_less(float a, float b) { if (a < b) return 1; return 0; }

/* The `else` runs, and then what follows it. */
int counted(int n)
{
  if (n == 0) return calls;
  else calls = calls + 1;
  return counted(n - 1);
}

/* Of two tests that hold, the first wins. */
int first(int n)
{
  if (n < 5) return n + 100;
  if (n < 10) return n - 100;
  return n;
}

int main()
{
  int a;
  for (a = -2; a <= 0; a = a + 1)
    print(1000000 + less(a, -1) * 100000 + at_most(a, -1) * 10000 + equal(a, -1) * 1000
      + unequal(a, -1) * 100 + at_least(a, -1) * 10 + greater(a, -1));
  print(float_less(-2.0, -1.0));
  print(counted(3));
  print(first(1));
  print(first(7));
  print(first(10));
  a = -2147483647;
  print(greater(a - 2, 0));
  return 0;
}
