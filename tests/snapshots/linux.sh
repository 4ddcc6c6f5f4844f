echo 'main() { while (1) { } }' | timeout -s INT 3 microc
echo 'main() { print(1); }' | microc > /dev/full
