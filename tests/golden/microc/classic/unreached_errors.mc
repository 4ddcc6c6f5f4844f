main() { if (0) { x = 1; missing(); main(1); } print(1); }
