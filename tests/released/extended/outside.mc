int get(int items[], int index) { return items[index]; }

int main()
{
  int items[2];
  print(get(items, 1));
  print(get(items, 2));
  return 0;
}
