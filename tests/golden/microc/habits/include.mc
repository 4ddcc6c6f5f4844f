#include <stdio.h>
main() { }
