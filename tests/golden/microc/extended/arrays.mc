float weights[2];
bool seen[3];

void set(int a[], int index) { a[index] = 7; }

// Each call has an array of its own, which a `return` in a loop gives back.
int depth(int n)
{
  int own[2];
  own[1] = n;
  while (n > 0) {
    int inner[1];
    inner[0] = depth(n - 1);
    return inner[0] + own[1];
  }
  return own[0];
}

int main()
{
  int a[2];
  set(a, 1);
  print(a[a[0] + 1]);
  weights[1] = 0.25;
  printf(weights[0] + weights[1]);
  seen[2] = true;
  printb(seen[1]);
  printb(seen[2]);
  a[0] = -2147483648;
  print(a[0]);
  print(depth(4));
  set(a, 2);
  return 0;
}
