main()
{
  print(1 + 2 * 3); print(10 - 4 - 3); print(100 / 10 / 5); print((1 + 2) * 3);
  print(1 < 2 == 2 < 3); print(3 > 2 > 1); print(2 == 2 == 1); print(1 + 1 < 3);
}
