int f(int a) { return a; }
int main()
{
  print(1);
  x = 1;
  g();
  f(1, 2);
  f(true);
}
