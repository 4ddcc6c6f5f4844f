//! Random programs that aim at how the fast engines treat loops over arrays: hoisted checks,
//! unrolling, and steps that are repeated before `continue`. An index often leaves its array in the
//! middle of a loop, and the program prints enough to show what had been done by then.

use crate::base::random::Random;

pub fn program(seed: u64) -> String {
    let random = &mut Random::new(seed);
    let typ = random.one_of(["int", "int", "float", "bool"]);
    let loops: String = (0..3).map(|_| counted_loop(random)).collect();
    let (p, row) = (random.below(13), random.one_of(["a", "m[1]", "c[1][2]"]));
    format!(
        "{typ} a[12], m[12][12], c[3][12][12]; int g;
        void show() {{ int sum; for (int i = 0; i < 144; i++)
          sum = sum * 3 + (int) a[i % 12] + (int) m[i / 12][i % 12] + (int) c[1][2][i % 12];
          putint(sum + g); }}
        void f({typ} r[], {typ} q[][12], int p) {{ int i, k, s = 2; {typ} t;\n{loops} }}
        int main() {{ for (int i = 0; i < 12; i++) m[i][i * 5 % 12] = a[i] = i * 7 % 5;
          show(); f({row}, {}, {p}); return 0; }}",
        random.one_of(["m", "c[1]"])
    )
}

fn counted_loop(random: &mut Random) -> String {
    let counter = random.one_of(["i", "i", "i", "g"]);
    let (low, high) = (random.one_of(["0", "1", "1", "2"]), random.one_of(["11", "10", "p", "5"]));
    let stride = random.one_of(["1", "1", "1", "2", "s", "3"]);
    let (start, test, step) = match random.below(20) {
        0 => ("2147483640", "<= 2147483647".to_owned(), format!("+ {stride}")),
        1..13 => (low, format!("{} {high}", random.one_of(["<", "<="])), format!("+ {stride}")),
        _ => (high, format!("{} {low}", random.one_of([">", ">="])), format!("- {stride}")),
    };
    let step = format!("{counter} = {counter} {step};");
    let body: String = (0..=random.below(2)).map(|_| statement(random, counter, &step)).collect();
    format!(
        "{counter} = {start}; while ({counter} {test}) {{ {body}{step} }}
        putint({counter}); putint(t); show();\n"
    )
}

fn statement(random: &mut Random, counter: &str, step: &str) -> String {
    let [x, y, z] = [(); 3].map(|()| cell(random, counter));
    let bound = random.below(12);
    match random.below(10) {
        0 => format!("if ({counter} == {bound}) {{ {step} continue; }} {x} = {y}; "),
        1 => format!("if ({x} > 2) {{ {counter} = {counter} + 2; continue; }} "),
        2 => format!("if ({counter} == {bound}) {}; ", random.one_of(["break", "return"])),
        3 => format!("t = {x} > {y} ? {x} : {z}; "),
        4 => format!("k = {counter} + 1; {x} = r[k - 1]; "),
        5 => format!("t = t + {x} * {y}; "),
        6 => format!("{x} = {x} + {y}; "),
        7 => format!("{x} = (k = k + 1) + {y}; "),
        _ => format!("{x} = {y} + {counter}; "),
    }
}

fn cell(random: &mut Random, counter: &str) -> String {
    let [first, second] = [(); 2].map(|()| {
        let usual = ["#", "#", "#", "11 - #", "3", "s", "s + 1"];
        let odd =
            ["# - 1", "# + 1", "2 * #", "p", "# + p", "k", "# - 2147483640", "# * 65536 * 65536"];
        let index = if random.chance(88) { random.one_of(usual) } else { random.one_of(odd) };
        index.replace('#', counter)
    });
    match random.below(3) {
        0 => format!("{}[{first}]", random.one_of(["a", "r"])),
        _ => format!("{}[{first}][{second}]", random.one_of(["m", "q", "c[1]", "c[s]"])),
    }
}
