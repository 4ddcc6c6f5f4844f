int main() {
  int i = 0;
  i++;
}
