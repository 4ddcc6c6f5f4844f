int bool;
float(true, false) { return true - false; }
main() { int void; void = 2; bool = float(5, void); print(bool); }
