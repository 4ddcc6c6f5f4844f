int main()
{
  int smallest;
  print(2147483648); print(2147483647 + 1); print(4294967297); print(65536 * 65536);
  smallest = -2147483648;
  print(smallest / -1); print(-smallest); print(smallest - 1); print(-7 / 2);
}
