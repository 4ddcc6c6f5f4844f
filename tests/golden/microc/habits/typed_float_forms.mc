int main() { printf(1e3);
  printf(.5); }
