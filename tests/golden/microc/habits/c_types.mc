int next()
{
  static int count;
  unsigned int step;
  return count;
}

int main()
{
  print(next());
  char letter;
  double half = (double) 1 / 2;
  printf((double) next());
}
