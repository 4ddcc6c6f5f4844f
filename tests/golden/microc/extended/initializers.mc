int g = -3, h;
float x = -0.5;
bool b = true;

int main()
{
  int first = g * 2, second = first + 1, itself = itself + 4;
  print(h);
  printf(x);
  printb(b);
  print(second);
  print(itself);
  return 0;
}
