main()
{
  int i;
  if (1) if (0) print(1); else print(2);
  if (0) if (1) print(3); else print(4);
  if (1) for (i = 0; i < 1; i = i + 1) if (0) print(5); else print(6);
  if (0) while (0) if (1) print(7); else print(8);
}
