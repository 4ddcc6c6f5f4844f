int main() { double x; return 0; }
