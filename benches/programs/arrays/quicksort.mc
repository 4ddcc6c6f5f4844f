// Quicksort, with insertion sort for the short runs.

void insertion_sort(int a[], int low, int high)
{
  for (int i = low + 1; i <= high; i++) {
    int key = a[i], j = i - 1;
    while (j >= low && a[j] > key) {
      a[j + 1] = a[j];
      j--;
    }
    a[j + 1] = key;
  }
}

void sort(int a[], int low, int high)
{
  if (high - low < 12) {
    insertion_sort(a, low, high);
    return;
  }
  int pivot = a[(low + high) / 2], i = low, j = high;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      int kept = a[i];
      a[i] = a[j];
      a[j] = kept;
      i++;
      j--;
    }
  }
  sort(a, low, j);
  sort(a, i, high);
}

int numbers[100000];

int main()
{
  int seed = 1, total = 0;
  for (int round = 0; round < 30; round++) {
    for (int i = 0; i < 100000; i++) {
      seed = (seed * 1021 + 7) % 1000003;
      numbers[i] = seed;
    }
    sort(numbers, 0, 99999);
    total += numbers[round * 1000];
  }
  print(total);
  return 0;
}
