int main()
  int i;
  return 0;
}
