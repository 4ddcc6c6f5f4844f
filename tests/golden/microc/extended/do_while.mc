int main()
{
  int i = 0;
  do print(7); while (false);
  do {
    if (++i < 9) continue;
    print(9);
  } while (i < 2);
  print(i);
  do break; while (i++ < 9);
  print(i);
  return 0;
}
