/* microc: --extend c */
const int N = 2, T[2][2] = {{1}, 3, 4};
int sum(int row[], int n);
int corner(int m[][N + 1]) { return m[1][N]; }
int sum(int row[], int n) { int s = 0; while (n) s += row[--n]; return s; }
int main(void)
{
  int m[N][N + 1] = {{T[1][0], 2}, 4, 5, T[1][1] + 2};
  print(sum(m[0], 3));
  print(sum(m[1], 3));
  print(corner(m) + T[0][1]);
  return 0;
}
