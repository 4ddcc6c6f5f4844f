float g;
int i() { }
bool b() { }
float f() { }
int main() { bool local; printb(local); printf(g); print(i()); printb(b()); printf(f()); }
