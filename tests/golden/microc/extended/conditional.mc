int main()
{
  int n = 2;
  print(true ? 1 : 1 / 0);
  false ? print(2) : print(3);
  printf(n < 1 ? 0.5 : n < 3 ? 1.5 : 2.5);
  print(n > 1 ? n++ : n--);
  print(n);
  return 0;
}
