// A stencil: heat spreads over a square plate from its top edge.

float current[40000], next[40000];

void relax(float from[], float to[], int size)
{
  for (int row = 1; row < size - 1; row++)
    for (int i = row * size + 1; i < row * size + size - 1; i++)
      to[i] = (from[i - 1] + from[i + 1] + from[i - size] + from[i + size]) * 0.25;
}

int main()
{
  for (int i = 0; i < 200; i++) current[i] = next[i] = 100.0;
  for (int round = 0; round < 600; round++) {
    relax(current, next, 200);
    relax(next, current, 200);
  }
  int warm = 0;
  for (int i = 0; i < 40000; i++)
    if (current[i] > 10.0) warm++;
  print(warm);
  return 0;
}
