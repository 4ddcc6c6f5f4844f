int main()
{
  int a;
  printb(true || false && false); printb(false && false == false); printb(!true == false);
  print(-2 * -3); print(- -4); print(-a = 3); print(a);
}
