int main(int argc) { }
