//! A program that uses every public item of the first release's library.

use microc::{Diagnostic, Dialect, Limits, Program};

fn describe(it: &Diagnostic) -> (bool, &str, usize, usize) {
    assert!(it.to_string().contains(it.message()));
    (it.is_error(), it.code(), it.line(), it.column())
}

#[test]
fn a_program_for_its_library_compiles_and_runs() {
    let source = "int main() { int spare; print(6 * 7); return 5; }";
    let mut program = Program::parse("a.mc", source, Some(Dialect::Typed)).unwrap();
    let warnings: Vec<Diagnostic> = program.check();
    assert_eq!(describe(&warnings[0]), (false, "unused-variable", 1, 18));

    let mut limits = Limits::default();
    limits.max_steps = Some(10);
    limits.max_depth = 10;
    limits.timeout = Some(std::time::Duration::from_secs(60));
    let mut output = Vec::new();
    let status: Result<u8, Vec<Diagnostic>> = program.run(&mut output, limits);
    assert_eq!((status.unwrap(), output), (5, b"42\n".to_vec()));

    let Err(errors) = Program::parse("b.mc", "main() { print(1) }", Some(Dialect::Classic)) else {
        panic!()
    };
    assert_eq!(describe(&errors[0]), (true, "missing-semicolon", 1, 18));
}
