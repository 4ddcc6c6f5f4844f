int rest(int a, int b) { return a % b; }

int main()
{
  print(-7 % 3);
  print(7 % -3);
  print(1 + 2 * 7 % 4);
  print(rest(-2147483648, -1));
  print(rest(-2147483648, 10));
  print(-2147483647 % 8);
  print(rest(1, 0));
  return 0;
}
