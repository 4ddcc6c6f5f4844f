int total;
int add(int n) { total = total + n; return total; }
int forever() { while (true) { if (total > 3) return total; add(1); } }
int main()
{
  int a; bool b;
  if (total == 0) a = 1; else a = 2;
  b = a > 0 && total < 9;
  if (b) print(add(a));
  print(forever());
}
