main() { return; }
