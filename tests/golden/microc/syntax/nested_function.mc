int main()
{
  int helper(int a) { return a; }
}
