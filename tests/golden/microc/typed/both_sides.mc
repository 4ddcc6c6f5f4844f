bool say(int n, bool b) { print(n); return b; }
int main() { printb(say(1, false) && say(2, true)); printb(say(3, true) || say(4, false)); }
