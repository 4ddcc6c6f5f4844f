int main()
{
  int a = 1;
  {
    print(a);
    int a = 2;
    print(a);
  }
  print(a);
  // Each turn starts its variables afresh.
  for (int a = 0; a < 2; a++) {
    int n;
    int m = m + 1;
    int items[1];
    print(n++ + m + items[0]++);
  }
  print(a);
  return 0;
}
