main() { while (1) continue; }
