//! Tests that ten times the program costs about ten times the work. Work is measured in
//! allocations, which are the same on every run. A slow search that allocates nothing is missed.

use crate::base::fix::Safety;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::options::{Engine, Options};
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::ide::fixing;
use crate::microc::{Extensions, Request};
use crate::settings::Lang;
use crate::tester::generate::fit::read_syntax;
use crate::tester::generate::microc as generate;
use crate::tester::porting::{Errors, port};

/// Twice the tenfold growth, since a vector that doubles may allocate twice what it needs.
const MOST_GROWTH: u64 = 20;

/// Program templates. The part between the `|`s is repeated, with `#` as the repetition's number.
const SHAPES: [&str; 16] = [
    "int main() { int x = 0; |x += |1; return 0; }",
    "int main() { |for (int i# = 0; i# < 1; i#++) |print(1); return 0; }",
    "int g[2][|1000 + |1] = {{1}, {2}}; int main() { return 0; }",
    "int f(|int a#, |int last) { return last; } int main() { return 0; }",
    "int main() { int a; a = 0; |a = a + #; |return a; }",
    "int main() { int a; a = 0; |a++; a += #; |return a; }",
    "int main() { int a; a = 0; |if (a == #) print(#); else |print(0); return 0; }",
    "int main() { print(|# + |0); return 0; }",
    "int main() { int a; a = 1; printb(|a < # && |true); return 0; }",
    "int main() { int a; a = 1; print(|a == # ? # : |0); return 0; }",
    "|int g# = #; |int main() { return 0; }",
    "|int f#(int n) { return n % 7; } |int main() { return f0(1); }",
    "int main() { |int v# = #; print(v#); |return 0; }",
    "int main() { int |v# = #, |last = 0; return last; }",
    "int main() { |for (int i = 0; i < #; i++) print(i); |return 0; }",
    "int main() { int a[3]; |a[# % 3] = #; // a comment\n|return 0; }",
];

type Tool<'a> = &'a (dyn Fn(&Source) + Sync);

fn program(shape: &str, size: usize) -> Source {
    let [head, part, tail] = shape.split('|').collect::<Vec<_>>().try_into().unwrap();
    let parts: String = (0..size).map(|number| part.replace('#', &number.to_string())).collect();
    Source::new("", format!("{head}{parts}{tail}"))
}

fn run(language: Lang, source: &Source, engine: Engine) {
    let mut output = std::io::sink();
    let mut host = Host::new(&mut output, Limits::default());
    assert!(language.run(source, &Options { engine, ..Options::default() }, &mut host).is_ok());
}

/// Cranelift's work grows faster than the program, so a large program must fall back to the walker.
#[cfg(feature = "jit")]
#[test]
fn native_code_is_not_made_where_that_would_take_much_memory() {
    for shape in SHAPES {
        let (extended, source) = (Lang::MICROC.extended(&["all"]), program(shape, 1300));
        let measure = || allocation_counter::measure(|| run(extended, &source, Engine::Jit));
        assert!(with_deep_stack(measure).bytes_max < 100 << 20, "{shape}");
    }
}

#[test]
fn no_tool_does_much_more_than_ten_times_the_work_for_ten_times_the_program() {
    let extended = Lang::MICROC.extended(&["all"]);
    let syntax = read_syntax(&Source::new("", "[statements]\nprint = 'say({value});'"));
    let request = Request { extensions: Extensions::ALL, ..Default::default() };
    let plans = generate::plans(request, &syntax.ok().unwrap(), &Default::default()).unwrap();
    let tools: [(&str, Tool); 6] = [
        ("run", &|it| run(extended, it, Engine::Walker)),
        ("check", &|it| assert!(!extended.analyse(it).diagnostics.has_errors())),
        ("fix", &|it| drop(fixing::fix(Lang::MICROC, it, Safety::Safe))),
        ("fmt", &|it| assert!(super::formatted(extended, it).is_ok())),
        ("-l", &|it| assert!(extended.translator().unwrap().translate(it).is_ok())),
        ("translate", &|it| assert!(port(it, &plans[0].target, Errors::Refused).is_ok())),
    ];
    let mut too_steep = Vec::new();
    for (shape, (name, tool)) in SHAPES.iter().flat_map(|it| tools.map(|tool| (it, tool))) {
        let [small, large] = [40, 400].map(|size| {
            let source = program(shape, size);
            with_deep_stack(|| allocation_counter::measure(|| tool(&source)))
        });
        let (calls, bytes) =
            (large.count_total / small.count_total, large.bytes_total / small.bytes_total);
        // `translate` copies nested text once per level. The depth limit of 10,000 bounds the cost.
        let most_bytes = if name == "translate" { 3 * MOST_GROWTH } else { MOST_GROWTH };
        if calls > MOST_GROWTH || bytes > most_bytes {
            too_steep
                .push(format!("{name}: {calls} times the calls, {bytes} the bytes, on {shape}"));
        }
    }
    assert!(too_steep.is_empty(), "{too_steep:#?}");
}
