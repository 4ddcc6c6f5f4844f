// The longest common subsequence of two texts, by a table of dynamic programming.

int first[501], second[501], table[251001];

int longest(int size)
{
  int width = size + 1;
  for (int i = 1; i <= size; i++)
    for (int j = 1; j <= size; j++) {
      int here = i * width + j;
      if (first[i] == second[j]) table[here] = table[here - width - 1] + 1;
      else {
        int above = table[here - width], left = table[here - 1];
        table[here] = above > left ? above : left;
      }
    }
  return table[size * width + size];
}

int main()
{
  int seed = 1, total = 0;
  for (int round = 0; round < 120; round++) {
    for (int i = 1; i <= 500; i++) {
      seed = (seed * 1021 + 7) % 1000003;
      first[i] = seed % 20;
      second[i] = seed % 23;
    }
    total += longest(500);
  }
  print(total);
  return 0;
}
