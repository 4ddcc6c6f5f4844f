// A product of two matrices of integers, by rows and columns.

int a[200][200], b[200][200], c[200][200];

void multiply(int size)
{
  for (int i = 0; i < size; i++)
    for (int j = 0; j < size; j++) {
      int sum = 0;
      for (int k = 0; k < size; k++) sum = sum + a[i][k] * b[k][j];
      c[i][j] = sum;
    }
}

int main()
{
  for (int i = 0; i < 200; i++)
    for (int j = 0; j < 200; j++) {
      a[i][j] = (i + 2 * j) % 10;
      b[i][j] = (3 * i + j) % 7;
    }
  for (int round = 0; round < 8; round++) {
    multiply(200);
    for (int i = 0; i < 200; i++)
      for (int j = 0; j < 200; j++) a[i][j] = c[i][j] % 101;
  }
  print(c[17][42] + c[199][0]);
  return 0;
}
