int main() { while (3) break; return 0; }
