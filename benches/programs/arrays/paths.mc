// The shortest paths between all pairs of 160 towns, by Floyd and Warshall's method.

int distance[25600];

void shorten(int n)
{
  for (int via = 0; via < n; via++)
    for (int from = 0; from < n; from++)
      for (int to = 0; to < n; to++) {
        int detour = distance[from * n + via] + distance[via * n + to];
        if (detour < distance[from * n + to]) distance[from * n + to] = detour;
      }
}

int main()
{
  int seed = 1, total = 0;
  for (int round = 0; round < 10; round++) {
    for (int i = 0; i < 25600; i++) {
      seed = (seed * 1021 + 7) % 1000003;
      distance[i] = seed % 1000 + 1;
    }
    shorten(160);
    for (int i = 0; i < 25600; i++) total += distance[i];
  }
  print(total);
  return 0;
}
