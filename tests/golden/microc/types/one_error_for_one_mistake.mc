int main() { bool b; b = !(missing + 1 < 2.0 * other(missing2 = 1)); }
