int main() { print(7 % 4); return 0; }
