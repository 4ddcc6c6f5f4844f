int calls;
int add(int a, int b) { return a + b; }
int fib(int n) { calls = calls + 1; if (n < 2) return n; return add(fib(n - 1), fib(n - 2)); }
int up(int n) { while (1 == 1) { if (n > 3) return n; n = n + 1; } }
int main()
{
  int i; int last;
  for (i = 0; i < 2; i = i + 1) if (i == 0) last = fib(5); else print(last);
  print(up(calls));
}
