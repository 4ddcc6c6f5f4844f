int main() { print(4611686018427387904); }
