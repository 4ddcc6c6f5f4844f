int sub(int a; int b)
{ return a; }
int main() { }
