main() { print(-1); }
