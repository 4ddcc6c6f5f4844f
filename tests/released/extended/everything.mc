// Each of the twelve extensions, and words that a later one may take.
int const = 3, getint = -4;
float weights[2];
string name;

int total(int items[], int count)
{
  int sum = 0;
  for (int i = 0; i < count; i++) {
    if (items[i] % 2 == 0) continue;
    sum += items[i];
  }
  return sum;
}

int main()
{
  int items[5], n = 0;
  do {
    items[n] = n * const + getint;
    if (++n > 9) break;
  } while (n < 5 && items[n - 1] < 010);
  print(total(items, n));
  weights[1] -= 0.5;
  printf(weights[1]);
  name = n == 5 || 1 / 0 > 0 ? "all\tfive" : "fewer";
  prints(name);
  return 0;
}
