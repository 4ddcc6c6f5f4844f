float f() { return 1; }
void v() { return 1; }
int i() { return; }
int main()
{
  int a;
  a = 1.0;
  print(true);
  printf(1);
}
