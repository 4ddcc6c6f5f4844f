int main() { printbig(72); printbig(97); printbig(49); }
