main() { print(0x1F); }
