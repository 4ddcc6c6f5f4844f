int main() {
  return true;
}
