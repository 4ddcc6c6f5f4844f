void printb(bool b) { }
int main() { }
