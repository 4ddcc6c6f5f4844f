// Counts the ways to place 12 queens, by backtracking.

bool column[12], rising[23], falling[23];

int place(int row, int size)
{
  if (row == size) return 1;
  int count = 0;
  for (int c = 0; c < size; c++) {
    if (column[c] || rising[row + c] || falling[row - c + size - 1]) continue;
    column[c] = true;
    rising[row + c] = true;
    falling[row - c + size - 1] = true;
    count += place(row + 1, size);
    column[c] = false;
    rising[row + c] = false;
    falling[row - c + size - 1] = false;
  }
  return count;
}

int main()
{
  int total = 0;
  for (int round = 0; round < 4; round++) total += place(0, 12 - round / 3);
  print(total);
  return 0;
}
