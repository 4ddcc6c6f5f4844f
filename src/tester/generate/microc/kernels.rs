//! Functions in the shapes that optimisers get wrong, for the languages with more of C.
//!
//! Each is a text with `#` for a small random number. A program gets those that its language can
//! write, and prints what they give.

use super::build::{call, integer, show};
use super::sample::{Sample, parsed};
use crate::base::random::Random;
use crate::microc::features::{Extension, Extensions};
use crate::microc::syntax::value::Type;
use crate::tester::porting::Target;

const PER_PROGRAM: usize = 3;

/// `@` is a name of its own for each kernel. The function `@` takes two small integers.
const KERNELS: [&str; 14] = [
    // A store that may alias a load which looks invariant.
    "int @_f(int a[], int b[]) { int i = 0; int s = 0;
       while (i < 3) { a[i] = a[i] + #; s = s + b[1] * #; i = i + 1; } return s; }
     int @(int x, int y) { int a[3] = {x, y, #}; int b[3] = {#, x};
       int s = @_f(a, a); int t = @_f(a, b); return s - t; }",
    // Invariant code that must not leave a loop which never runs.
    "int @(int x, int y) { const int n = #; int i = 0; int s = 0; int z = x - x;
       while (i < z) { s = s + n / z; i = i + 1; }
       while (i < n) { s = s + x * y + i * #; if (i == #) x = x + 1; i = i + 1; } return s; }",
    // The same expression on both sides of a call, and of a store.
    "int @_g; void @_f() { @_g = @_g + #; }
     int @(int x, int y) { int a[2] = {x, y}; @_g = x; int p = @_g * y + a[1]; @_f();
       int q = @_g * y + a[1]; a[# % 2] = #; return p - 2 * q + @_g * y + a[1]; }",
    "int @(int x, int y) { const int d = 2 * #; x = -x * # - #; print(x / 2); print(x % 4);
       print(x / -#); print(x % #); print(x / d); return y * 99 / -8 + x % -d; }",
    "int @_f(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k) {
       return a - b + c * # - d + e - f * # + g - h + i * # - j * # + k; }
     int @(int x, int y) { const int n = #; int t = @_f(x, y, #, n, x + y, #, #, -x, y * #, #, x - y);
       return @_f(#, t, #, #, y, #, x, #, t, x, n); }",
    "int @_row(int r[]) { return r[0] - r[2]; }
     int @_sum(int m[][3]) { m[1][2] = m[0][1] + #; return @_row(m[1]) * # + @_row(m[0]); }
     int @(int x, int y) { int m[2][3]; int i = 0;
       while (i < 6) { m[i / 3][i % 3] = x * i + y; i = i + 1; } int s = @_sum(m); return s + m[1][2]; }",
    "int @_g[3][2] = {#, #, {#}, #};
     int @(int x, int y) { int m[2][2][2] = {{x, #, {y}}, #, x + y}; int i = 0; int s = 0;
       while (i < 6) { s = s * 2 + m[i / 4][i / 2 % 2][i % 2] - @_g[i / 2][i % 2]; i = i + 1; } return s; }",
    // A list in a loop clears the rest on every round.
    "int @(int x, int y) { int i = 0; int s = 0;
       while (i < 3) { int a[4] = {x}; s = s + a[0] + a[i + 1]; a[2] = y; a[3] = #; i = i + 1; } return s; }",
    "const int @_n = # + 1; const int @_t[3] = {#, @_n * 2}; int @_g = @_t[1] - @_n / 2;
     int @(int x, int y) { int a[@_n + 1]; a[@_n] = x; return a[@_n] * @_t[# % 3] + @_g - y; }",
    "int @(int x, int y) { int s = (x < y) + (x == #) * 2; if (x - #) s = s + !y; while (y && s < 9) s = s + 3; return s; }",
    "int @(int x, int y) { int s = 0; if (x % #) s = s + 1; if (!y || x - #) s = s + 2; if (!x == y) s = s + 4;
       while (y && s < 40) { s = s + 8; y = y / #; } return s; }",
    "int @(int x, int y) { float f = x / 4.0 + y; printf(f * #); printb((bool) x); return (int) (f * #) + (int) -f; }",
    "int @_f(int n); int @(int x, int y) { return @_f(x) - y; } int @_f(int n) { return n * #; }",
    "int @(int x, int y) { putint(+x); putch(32); putint(-y); putch(64 + #); putch(10); return +#; }",
];

pub fn added(mut sample: Sample, random: &mut Random) -> Sample {
    let is_of_c = |it: Extension| !Extensions::ALL.contains(it) && sample.target.has(it);
    if !Extension::all().any(is_of_c) {
        return sample;
    }
    for number in 1..=PER_PROGRAM {
        let name = format!("kernel{number}");
        let mut text = String::new();
        for character in random.one_of(KERNELS).chars() {
            match character {
                '@' => text += &name,
                '#' => text += &random.within(1..=9).to_string(),
                _ => text.push(character),
            }
        }
        let actuals = [random.within(0..=20), random.within(0..=20)];
        sample = with_kernel(&sample, &text, &name, actuals).unwrap_or(sample);
    }
    sample
}

fn with_kernel(sample: &Sample, text: &str, name: &str, actuals: [i64; 2]) -> Option<Sample> {
    let target: &Target = &sample.target;
    let mut program = parsed(&format!("{text}\n{}", sample.tidy_text), target)?;
    let value = call(program.names.find(name)?, actuals.map(integer).into());
    let (main, line) = (program.main()?, show(&program.names, Type::Int, value));
    let body = &mut program.functions[main].body;
    body.insert(body.iter().take_while(|it| it.declaration().is_some()).count(), line);
    Sample::new(&program, target)
}
