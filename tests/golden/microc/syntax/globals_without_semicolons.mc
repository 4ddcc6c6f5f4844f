int g
int h
int ;
main() { }
