main() { print('a'); }
