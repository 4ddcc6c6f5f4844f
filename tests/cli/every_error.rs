//! A syntax error hides only those of the checker's errors that may be its echoes.

use crate::common::Folder;

/// Both `check` and `run` must give exactly these errors, each as its line and code.
#[track_caller]
fn assert_errors(name: &str, source: &str, expected: &[&str]) {
    let folder = Folder::new().with(name, source);
    for command in ["check", "run"] {
        let ran = folder.run(&format!("{command} --message-format short {name}"));
        let line_and_code = |error: &str| {
            let parts: Vec<_> = error.split([':', '[', ']']).collect();
            format!("{} {}", parts[1], parts[4])
        };
        let found: Vec<_> = ran.stderr.lines().map(line_and_code).collect();
        assert_eq!(found, expected, "{command}: {ran:#?}");
    }
}

#[test]
fn an_undamaged_function_keeps_its_errors() {
    let fasto = "fun int f() = true\nfun int g(int a) = a + * 2\nfun int main() = g(b)\n";
    assert_errors("a.fo", fasto, &["1 type-mismatch", "2 syntax-error", "3 undeclared-variable"]);
}

#[test]
fn errors_before_the_damage_are_kept() {
    let fasto = "fun int main() =\n  let a = b in\n  a + * c\n";
    assert_errors("a.fo", fasto, &["2 undeclared-variable", "3 syntax-error"]);
    let til = "write(y);\nvar x;\nx := 1 + * 2;\n";
    assert_errors("a.til", til, &["1 undeclared-variable", "3 syntax-error"]);
}

#[test]
fn a_damaged_declaration_does_not_make_its_uses_wrong() {
    let fasto = "fun int main() = f(1, 2)\nfun int f(int a, = = int b) = a\n";
    assert_errors("a.fo", fasto, &["2 syntax-error"]);
    assert_errors("a.fo", "fun int = = main() = 1\n", &["1 syntax-error"]);
    let joined = "fun int fint a( = a\nfun int main() = f(1)\n";
    assert_errors("a.fo", joined, &["1 syntax-error"]);
    assert_errors("a.til", "var + + x;\nx := 1;\n", &["1 syntax-error"]);
}

#[test]
fn a_literal_that_is_too_large_hides_nothing() {
    let til = "write(99999999999999999999);\nwrite(y);\n";
    assert_errors("a.til", til, &["1 literal-too-large", "2 undeclared-variable"]);
}

#[cfg(feature = "mx")]
#[test]
fn mx_has_both_functions_and_top_level_code() {
    assert_errors("a.mx", "loop { brek; }\n", &["1 unused-value"]);
    assert_errors("a.mx", "x = 1;;;\n", &["1 syntax-error"; 2]);
    let mx = "func f(a) {\n  return a + * 2;\n}\nfunc g() {\n  break;\n}\n";
    assert_errors("a.mx", mx, &["2 syntax-error", "5 outside-loop"]);
    assert_errors(
        "a.mx",
        "print(y);\nx = 1\nz = x;\n",
        &["1 undeclared-variable", "2 missing-semicolon"],
    );
    assert_errors("a.mx", "func f() { return n; }\n) ) n = 1;\n", &["2 syntax-error"]);
}

#[test]
fn a_misspelt_map_is_one_error() {
    let fasto = "fun int f(int a) = a\nfun [int] main() = mpa(f, iota(2))\n";
    assert_errors("a.fo", fasto, &["2 undefined-function"]);
}
