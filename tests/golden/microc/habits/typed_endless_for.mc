int main() { for (;;) { } }
