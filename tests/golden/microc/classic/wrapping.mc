main()
{
  int smallest;
  print(4611686018427387903 + 1);
  smallest = 0 - 4611686018427387903 - 1;
  print(smallest - 1); print(smallest / (0 - 1)); print(2147483648 * 2147483648); print(smallest * 2);
}
