//! The survey's programs: the smallest example of each feature.

use super::sample::Sample;
use super::spelling::Quirk;
use super::{build, calling_operations};
use crate::base::source::Source;
use crate::microc::ast::{Op, Uop};
use crate::microc::features::{Dialect, Edition, Extension, Extensions, Feature, Features, Part};
use crate::microc::front::parse_as_written;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::text::Text;
use crate::microc::syntax::value::Type;
use crate::tester::porting::Target;

/// Pairs of operands to try in turn. A result that lies half way between two printed values is not
/// portable, and which results do depends on how many digits the language prints.
const FLOATS: [[&str; 2]; 3] = [["2.5", "0.625"], ["8.0", "2.0"], ["5.0", "1.0"]];

/// An example uses no feature later than `feature` in `Feature::all`. So if the earlier examples
/// pass and this example fails, `feature` is to blame. None if the target lacks what it needs.
pub fn example(feature: Feature, target: &Target) -> Option<Sample> {
    FLOATS.into_iter().find_map(|floats| example_with(floats, feature, target))
}

/// SysY has no `true`, so these features' examples must compare numbers or use one as a condition.
pub fn needs_later_features(feature: Feature, target: &Target) -> bool {
    target.syntax.is_sysy()
        && matches!(feature, Feature::Else | Feature::IfWithoutElse | Feature::Prefix(Uop::Not))
}

fn example_with(floats: [&str; 2], feature: Feature, target: &Target) -> Option<Sample> {
    let (mut declarations, mut body) = parts(feature, target.dialect(), floats)?;
    if target.syntax.is_sysy() {
        body = in_sysy(feature).map_or(body, str::to_owned);
    }
    if !target.has(Feature::NoFormals) {
        (declarations, body) =
            (declarations.replace(" f()", " f(int n)"), body.replace("f()", "f(1)"));
    }
    let ending = if target.dialect() == Dialect::Typed { "return 0;" } else { "" };
    let main = format!("int main() {{ {body} {ending} }}");
    let text = match feature {
        Feature::CallBeforeDefinition | Feature::LateGlobals => format!("{main} {declarations}"),
        _ => format!("{declarations} {main}"),
    };
    // The examples are written in typed MicroC. A classic tree is printed without its types.
    let typed = Features { edition: Edition::Of2018, ..target.features };
    let choice = Target::new(typed, target.style).choice();
    let mut program = parse_as_written(&Text::new(&Source::new("", text), choice))?;
    program.features.edition = target.features.edition;
    build::intern_builtins(&mut program.names);
    if let Feature::Operation(_) = feature {
        return calling_operations::example(feature, program, target);
    }
    let later = Feature::all().into_iter().skip_while(|&it| it != feature).skip(1);
    let later = later.filter(|_| !needs_later_features(feature, target));
    let mut sample = Sample::new(&program, &target.lacking(later))?;
    if let Some(quirk) = Quirk::example(feature) {
        sample = sample.with_quirks(vec![quirk]);
    }
    sample.features().contains(&feature).then_some(sample)
}

/// The example's top-level declarations, and the body of its `main`.
fn parts(feature: Feature, dialect: Dialect, floats: [&str; 2]) -> Option<(String, String)> {
    let values = |typ| match typ {
        Type::String => [r#""a""#, r#""b""#],
        Type::Bool => ["true", "false"],
        Type::Float => floats,
        _ => ["7", "2"],
    };
    let show = |typ: Type, value: &str| {
        let features = Features { edition: dialect.into(), extensions: Extensions::ALL };
        let printer = features.printer_of(typ).unwrap_or(Builtin::Print);
        format!("{}({value});", printer.name())
    };
    let operation = |op: Op, typ: Type| {
        let [large, small] = values(typ);
        let result = if op.is_arithmetic() { typ } else { Type::Bool };
        let pairs = [(large, small), (small, large), (large, large), (small, small)];
        pairs.map(|(left, right)| show(result, &format!("{left} {} {right}", op.symbol()))).concat()
    };
    let inside = |body: &str| (String::new(), body.to_owned());
    let with = |outside: &str, body: &str| (outside.to_owned(), body.to_owned());
    let function = |body: &str| with(&format!("int f(int n) {{ {body} }}"), "print(f(1));");
    let sums = "print(1 + 2 * 3 - 4 - 5); print((1 + 2) * 3);";
    let [yes, no] = if dialect == Dialect::Typed { ["true", "false"] } else { ["1", "0"] };
    Some(match feature {
        // `Else`, `IfWithoutElse`, `Formals` and `NoFormals` have the examples instead.
        Feature::If | Feature::Functions => return None,
        // `Extension::CSpelling` and `Part::Casts` cover these operators.
        Feature::Prefix(Uop::Plus | Uop::Cast(_)) => return None,
        Feature::Spelling(_) | Feature::Assignment => inside("int a; a = 10; print(a);"),
        Feature::Locals => inside("int a; print(7);"),
        Feature::Builtin(Builtin::PrintBig) => inside("printbig(72);"),
        Feature::Parentheses => inside("print(7 - (2 + 1));"),
        Feature::Precedence if dialect == Dialect::Classic => inside(sums),
        Feature::Precedence => inside(&format!(
            "{sums} printb(true || false && false); printb((true || false) && false);"
        )),
        Feature::DoublePrecision => inside("printf(4097.0 * 4097.0 - 4096.0 * 4098.0);"),
        Feature::LargeIntegers => inside("print(1000000000);"),
        Feature::ExpressionStatement => inside("0; print(7);"),
        Feature::InnerBlock => inside("{ print(7); }"),
        Feature::UnbracedBody => inside(&format!("if ({yes}) print(1); else print(2);")),
        Feature::UnusedResult => with("int f() { print(1); return 7; }", "f();"),
        Feature::ImplicitReturn => with("int f() { print(1); }", "print(f());"),
        Feature::EmptyFunction => with("void f() { }", "f(); print(7);"),
        Feature::NoFormals | Feature::CallBeforeDefinition => {
            with("int f() { return 7; }", "print(f());")
        }
        Feature::LateGlobals => with("int g; int f() { return 0; }", "g = 7; print(g);"),
        Feature::Type(Type::Void) => with("void f() { print(1); }", "f();"),
        Feature::Type(array) if let Some(item) = array.item() => {
            inside(&format!("{item} a[2]; a[1] = {}; {}", values(item)[0], show(item, "a[1]")))
        }
        Feature::Type(typ) => inside(&format!("{typ} a; a = {};", values(typ)[0])),
        Feature::Builtin(builtin) => inside(&show(builtin.formal(), values(builtin.formal())[0])),
        Feature::Operator(op) if op.is_logical() => inside(&operation(op, Type::Bool)),
        Feature::Operator(op) => inside(&operation(op, Type::Int)),
        Feature::OperatorOn(op, typ) => inside(&operation(op, typ)),
        Feature::Prefix(Uop::Neg) => inside("int a; a = 7; print(-a);"),
        Feature::Prefix(Uop::Not) => inside("printb(!true); printb(!false);"),
        Feature::FloatNegation => inside(&format!("float a; a = {}; printf(-a);", floats[0])),
        Feature::AssignmentAsValue => inside("int a; print(a = 7);"),
        Feature::Else => {
            inside(&[yes, no].map(|it| format!("if ({it}) print(1); else print(2);")).concat())
        }
        Feature::IfWithoutElse => inside(&format!("if ({yes}) print(1); if ({no}) print(2);")),
        Feature::While => inside("int i; i = 0; while (i < 2) i = i + 1; print(i);"),
        Feature::For => inside("int i; for (i = 0; i < 2; i = i + 1) print(i);"),
        Feature::EmptyForClause => inside("int i; i = 0; for (; i < 2;) i = i + 1; print(i);"),
        Feature::Nesting => inside("if (0 < 1) if (1 < 0) print(1); else print(2); else print(3);"),
        Feature::EmptyBlock => inside(&format!("if ({yes}) {{}} else {{}} print(1);")),
        Feature::Formals => function("return n;"),
        Feature::SeveralFormals => with("int f(int a, int b) { return a; }", "print(f(1, 2));"),
        Feature::Recursion => function("if (n < 1) return 7; return f(n - 1);"),
        Feature::BareReturn => with("void f() { print(1); return; }", "f();"),
        Feature::NestedReturn => function("if (0 < n) return 7; return 8;"),
        Feature::ReturnEndsLoopBody => function("while (0 < n) return 7; return 8;"),
        Feature::ReturnInBothBranches => function("if (0 < n) return 7; else return 8;"),
        Feature::Globals => with("int g;", "print(g); g = 7; print(g);"),
        Feature::Global(Type::String) => with("string g;", r#"g = "a"; prints(g);"#),
        Feature::Global(typ) => with(&format!("{typ} g;"), &show(typ, "g")),
        Feature::Formal(typ) => with(
            &format!("int f({typ} a) {{ {} return 0; }}", show(typ, "a")),
            &format!("f({});", values(typ)[0]),
        ),
        Feature::Result(typ) => {
            with(&format!("{typ} f() {{ return {}; }}", values(typ)[0]), &show(typ, "f()"))
        }
        Feature::SharedNames => with("int n; int f(int n) { return n; }", "print(f(1) + n);"),
        Feature::Operation(_) => inside(""),
        Feature::Extension(extension) => with(extension.row().example.0, extension.row().example.1),
        Feature::Part(part) => {
            let (outside, body) = of_part(part);
            with(outside, body)
        }
    })
}

/// Replacement examples for SysY, whose grammar allows comparisons and logic only in conditions.
fn in_sysy(feature: Feature) -> Option<&'static str> {
    Some(match feature {
        Feature::Prefix(Uop::Not) => "if (!0) print(1); if (!7) print(2);",
        Feature::Precedence => "print(1 + 2 * 3 - 4 - 5); print((1 + 2) * 3);",
        Feature::Extension(Extension::Conversions) => "int a; a = 7; if (a) print(1);",
        _ => return None,
    })
}

fn of_part(part: Part) -> (&'static str, &'static str) {
    match part {
        Part::NegativeRemainder => ("", "print(-7 % 4); print(7 % -4);"),
        Part::PrefixStep => ("", "int a; a = 5; ++a; print(a); --a; print(a);"),
        Part::StepAsValue => ("", "int a; a = 5; print(a++); print(a--);"),
        Part::Compound(Op::Mult) => ("", "int a; a = 7; a *= 2; print(a);"),
        Part::Compound(Op::Div) => ("", "int a; a = 7; a /= 2; print(a);"),
        Part::Compound(_) => ("", "int a; a = 7; a %= 4; print(a);"),
        Part::Punctuation => ("", r#"prints("a-b, c; (d) = e!");"#),
        Part::ItemAssignmentAsValue => ("", "int a[2]; print(a[1] = 7);"),
        Part::SeveralNames => ("", "int a = 1, b = 2; print(a); print(b);"),
        Part::GlobalInitializer => ("int g = 7;", "print(g);"),
        Part::ForDeclaration => ("", "for (int i = 0; i < 2; i = i + 1) print(i);"),
        Part::Hiding => ("", "int a; a = 1; if (true) { int a; a = 2; print(a); } print(a);"),
        Part::Continue => {
            ("", "int i; i = 0; while (i < 3) { i = i + 1; if (i == 2) continue; print(i); }")
        }
        Part::Escapes => ("", r#"prints("a\nb\t\"c\"\\");"#),
        Part::CompoundItem => ("", "int a[2]; a[1] = 5; a[1] += 2; print(a[1]);"),
        Part::ArrayFormal => {
            ("int f(int a[]) { return a[1]; }", "int a[2]; a[1] = 7; print(f(a));")
        }
        Part::Casts => ("", "print((int) 2.5); printf((float) 7 / 2.0);"),
        Part::Input => ("", "int a; a = getint(); print(a); a = getint(); print(a);"),
        Part::GlobalArray => ("int g[2];", "g[1] = 7; print(g[1]);"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::porting::Style;

    #[test]
    fn each_feature_has_an_example_that_uses_no_later_feature() {
        for edition in [Edition::Of2014, Edition::Of2018] {
            let target =
                Target::new(Features { edition, extensions: Extensions::ALL }, Style::Varied);
            for feature in Feature::all().into_iter().filter(|&it| target.has(it)) {
                let has_example = example(feature, &target).is_some();
                assert_eq!(
                    has_example,
                    !matches!(feature, Feature::If | Feature::Functions),
                    "{edition:?} {feature:?}"
                );
            }
        }
    }
}
