int main()
{
  int sum;
  sum = 7;
  printf(sum / 2.0);
}
