main() {
  print(7);
  print(1 / 0);
}
