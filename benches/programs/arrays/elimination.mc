// Gaussian elimination on a matrix of floats.

float m[240][240];

void eliminate(int size)
{
  for (int pivot = 0; pivot < size; pivot++)
    for (int row = pivot + 1; row < size; row++) {
      float factor = m[row][pivot] / m[pivot][pivot];
      for (int j = pivot; j < size; j++) m[row][j] = m[row][j] - factor * m[pivot][j];
    }
}

int main()
{
  float trace = 0.0;
  for (int round = 0; round < 12; round++) {
    for (int i = 0; i < 240; i++) {
      for (int j = 0; j < 240; j++) m[i][j] = (i * j + round) % 13;
      m[i][i] = 4000.0;
    }
    eliminate(240);
    for (int i = 0; i < 240; i++) trace = trace + m[i][i];
  }
  print((int) trace);
  return 0;
}
