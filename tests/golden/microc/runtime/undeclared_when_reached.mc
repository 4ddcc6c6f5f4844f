main() { int count; print(1); print(cuont); }
