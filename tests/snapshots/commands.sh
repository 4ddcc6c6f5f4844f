echo 'main() { while (1) { } }' | microc --max-steps 3
echo 'main() { while (1) { } }' | microc --timeout 0.05
echo 'f() { f(); } main() { f(); }' | microc --max-depth 4
echo 'int main() { int n; n = -2147483648; -n; }' | microc --check-overflow
echo 'f() { }' | microc --dialect typed
head -c 17000000 /dev/zero | microc
printf '%s' '{\rtf1 main() { }}' | microc
yes '(' | head -n 10001 | microc --lang intex
echo 'x = load("missing", "int", 1, 1);' | microc --lang mx
printf 'return 1;\nx\nf() { }\n1.5\n' | microc repl
printf '($ 1)\n(#what)\n' | microc repl --lang intex
microc --message-format json --jit a.til
yes 'x := 1;' | head -n 22 | microc --message-format json --lang til 2>&1 | tail -n 1 >&2
echo 'main() { é; }' | microc
printf 'main() { 1\342\200\213; }' | microc
echo 'main() { int x; x = 1 ? 2 : 3; }' | microc
echo 'int main() { if (true & false) { } }' | microc
echo 'int main() { print("a"); }' | microc
echo 'main() { int x; x %= 2; }' | microc
echo 'main() { 1 >> 2; 1 => 2; 1 === 2; 1 or 2; }' | microc
echo 'int main() { not true; true and true; true or true; }' | microc
echo 'main() { char c; const int k; bool b; }' | microc
echo 'int g = 1; main() { }' | microc
echo 'main() { while (1); if (1) 1; 2; else 3; }' | microc
echo 'main() { 1 = 2; }' | microc
echo 'main() { int if; }' | microc
printf '#define N 1\n#pragma once' | microc
echo 'main() { true; }' | microc
echo 'f() { } main() { f; }' | microc
echo 'main() { print(1, 2); }' | microc
echo 'f(void) { } main() { f(); }' | microc
echo 'int f(a) { } int main() { }' | microc
echo 'int main() { int i; if (i = 1) { } 1 < 2 < 3; i = 2.0; i = 2.5; }' | microc
echo 'int f() { }' | microc
echo 'f() { }' | microc
echo 'write(1 <> 2 || true);' | microc --lang til
echo 'fun bool main() = 1 >= 2 && !true' | microc --lang fasto
echo 'fun int main() = unknown' | microc --lang fasto
echo 'fun [int] main() = map(fn int (int x) -> x, {1})' | microc --lang fasto
echo 'x = 1 / [1, 2] / [1, 2];' | microc --lang mx
printf '%s' 'x = 1 ~= 2 || !true; y = 1 \ 2;' | microc --lang mx
echo 'g(1);' | microc --lang mx
echo 'x = load("a", "long", 1, 1);' | microc --lang mx
echo 'func f() { A = zeros(9999, 9999); f(); } f();' | microc --lang mx
echo 'int main() { }' | microc --dialect classic
echo 'f() { f(); } main() { f(); }' | microc --max-depth 1000000000 2>&1 | head -n 7 >&2
echo 'fun int main() = -1' | microc --lang fasto
echo 'fun [int] main() = write(iota(2))' | microc --lang fasto
echo 'int main() { int i; for (i = 0; i < 9; i = i + 1) { } }' | microc --edition 2020
echo 'int main() { if (!(1 * 2 / 3 > 4)) { } }' | microc --edition 2020
echo 'int main() { printb(1 <= 2); }' | microc --edition 2020
echo 'int main() { printb(true); }' | microc --edition 2020
echo '(intex 0 { { } 1)' | microc --lang intex
echo 'fun bool main() = true | false' | microc --lang fasto
echo 'if "a" then end' | microc --lang til
echo 'main() { int x; x = 3; x == 3; x + 1; print(1 < x < 10); }' | microc check -
echo 'int main() { int x; x = 3; --x; return x; }' | microc check -
echo 'int main() { int *p; int a[3] = {1, 2, 3}; List<int> b; matrix m; }' | microc
echo 'int main() { print(a.b); print(7 mod 2); System.out.println(3); }' | microc
echo 'struct Point { int x; }; func int f() { } def int main() { }' | microc
echo 'public class Main { int main() { } }' | microc
printf 'def fact(n):\n    return n\n' | microc
echo 'int main() { int x; x = 10; x *= 2 + 3; print(x++); print_int(x); }' | microc
echo 'int main() { print{1); }' | microc
echo 'print(5)' | microc
echo 'int x = 5;' | microc repl
echo 'var done; if !done then end' | microc --lang til
echo 'fun [int] main() = map(write, iota(3))' | microc --lang fasto
echo 'int g = 1; int f() { return g; }' | microc
echo 'main() { print(7 % ); }' | microc
echo 'f(a) { a = 1; } main() { f(2); }' | microc --pass name
echo 'int x; void f() { x = 1; } int main() { bool x; f(); }' | microc --scope dynamic
echo 'int main() { for (;;) { } }' | microc --edition 2016
echo 'int a, b;' | microc repl
echo 'int main() { int i; if (true) i = 1, i = 2; for (i = 0, i = 1; ;) { } }' | microc
echo 'int f(int) { return 0; } int main() { do { } }' | microc
echo 'int main() { int i; i = 1; print(--i); }' | microc check -
echo 'int f(int, int) { return 0; } int main() { float x; x = 1.5.5; }' | microc
echo 'int f(int) { return 0; } int main() { }' | microc
echo 'int g = 1 + 1; int main() { int a[2]; int b[0]; a = a; break; }' | microc --extend all
echo 'int main() { string names[2]; }' | microc --extend all
echo 'int f(int a[]) { return a[2]; } int main() { int b[2]; f(b); }' | microc --extend arrays
echo 'int main() { print[42); }' | microc
echo 'extension = px' | microc generate --syntax -
printf 'extention = 1\nwithout = ["flaot"]\n[expressions]\nadd = "{left} + {rigth}"\nsub = "{left}"\n' | microc generate --syntax -
echo 'main() { }' | microc translate --without for -
echo "fun bool main() = let length = read(bool) in 2 > 01 || 'a' = '\\\\a'" | microc --lang fasto --edition 2023
echo 'int main() { const int n = 1; int a[2] = {1, 2, 3}; n = 2; }' | microc --extend c
echo 'int main() { const int n; int a[n]; int m[2][2]; m[0] = 1; }' | microc --extend c
echo 'int f(int n); int g(int n); int f(int a, int b) { return g(a); } int main() { }' | microc --extend c
echo 'int main() { print((int) 1.0e99); }' | microc --extend c
echo 'int main() { print(010); }' | microc check -
echo '/* microc: --pas name */ main() { }' | microc
echo 'int main() { return getint(); }' > a.sy; echo x | microc a.sy
echo 'int main() { int[] a; }' | microc
echo 'int main() { int _x; (_x) = +1; printf(7.5 % 2.0); putint(1); }' | microc
echo 'int main() { printf("%d and %d", 1, 2); System.out.println(1, 2); }' | microc --extend strings
printf '#include <stdio.h>\nint main() { float x; double y; int i; print(--i + 0xFFFFFFFF); }' | microc
printf '#include <stdio.h>\nint main() { int i; print(i != 0 && --i > 010); }' | microc check -
echo 'int n = 1 + 1; int a[2 * 3]; int main() { }' | microc --extend arrays,initializers
echo 'void set(int a[]) { a[0] = 1; } const int a[1] = {0}; int main() { set(a); }' | microc --extend all
printf '#include <stdio.h>\nprint(n) { } main() { print(1); }' | microc
echo 'int main() { return g; } int g;' | microc --edition sysy
echo 'int main() { putf("%s", 1); return 0; }' | microc --edition sysy
echo 'int main() { double x; return 0; }' | microc --edition sysy
echo 'int main() { printf(0x1.8p+1); return 0; }' | microc --extend all
echo 'int main() { int a = getint(); putint(a); return 0; }' > a.c; microc a.c
echo 'int main() { print(1 + 2.0); return 0; }' | microc --edition 2016
echo 'main() { }' | microc --trace=mian
