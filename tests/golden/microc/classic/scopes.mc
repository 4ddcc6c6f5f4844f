show() { print(x); }
hide(x) { x = x + 1; show(); return x; }
main() { int x; print(x); x = 5; set(9); print(hide(x)); print(x); print(set); }
set(n) { x = n; }
int x;
int set;
