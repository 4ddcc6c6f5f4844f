int main()
{
  int i;
  for (i = 0; i < 9; i++) {
    if (i == 1) continue;
    if (i == 3) break;
    print(i);
  }
  while (true) {
    while (true) break;
    if (++i > 4) break;
  }
  print(i);
  // A `continue` skips the last statement of a `while`, even one that looks like a step.
  int skipped = 0;
  while (i < 7) {
    if (skipped++ < 3) continue;
    i = i + 1;
  }
  print(skipped);
  return 0;
}
