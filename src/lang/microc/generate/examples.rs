//! The smallest program that shows each feature at work.

use super::build;
use super::portable::Sample;
use super::spelling::Quirk;
use super::target::Target;
use crate::base::source::Source;
use crate::lang::microc::front::parse_as_written;
use crate::lang::microc::syntax::ast::{Op, Uop};
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::edition::Edition;
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::text::Text;
use crate::lang::microc::syntax::value::Type;

/// It uses only features that come before this one in `Feature::all`. So where their examples
/// work and this one fails, this feature is to blame. None where the target lacks what it needs.
pub fn example(feature: Feature, target: &Target) -> Option<Sample> {
    let (mut declarations, mut body) = parts(feature, target.dialect())?;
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
    let mut program = parse_as_written(&Text::new(&Source::new("", text), Edition::Of2018.into()))?;
    program.edition = target.edition;
    build::intern_builtins(&mut program.names);
    let later = Feature::all().into_iter().skip_while(|&it| it != feature).skip(1);
    let mut sample = Sample::new(&program, &target.lacking(later))?;
    if let Feature::Spelling(spelling) = feature {
        sample = sample.with_quirks(vec![Quirk::example(spelling)]);
    }
    sample.features().contains(&feature).then_some(sample)
}

/// What stands outside `main`, and what inside.
fn parts(feature: Feature, dialect: Dialect) -> Option<(String, String)> {
    let show = |typ: Type, value: &str| {
        let printer = Builtin::printing(typ, dialect.into()).unwrap_or(Builtin::Print);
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
    let [yes, no] = if dialect == Dialect::Typed { ["true", "false"] } else { ["1", "0"] };
    Some(match feature {
        // Each has two forms, which have the examples.
        Feature::If | Feature::Functions => return None,
        Feature::Spelling(_) | Feature::Assignment => inside("int a; a = 10; print(a);"),
        Feature::Locals => inside("int a; print(7);"),
        Feature::Builtin(Builtin::PrintBig) => inside("printbig(72);"),
        Feature::Parentheses => inside("print(7 - (2 + 1));"),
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
        Feature::Type(typ) => inside(&format!("{typ} a; a = {};", values(typ)[0])),
        Feature::Builtin(builtin) => inside(&show(builtin.formal(), values(builtin.formal())[0])),
        Feature::Operator(op) if op.is_logical() => inside(&operation(op, Type::Bool)),
        Feature::Operator(op) => inside(&operation(op, Type::Int)),
        Feature::OperatorOn(op, typ) => inside(&operation(op, typ)),
        Feature::Prefix(Uop::Neg) => inside("int a; a = 7; print(-a);"),
        Feature::Prefix(Uop::Not) => inside("printb(!true); printb(!false);"),
        Feature::FloatNegation => inside("float a; a = 7.5; printf(-a);"),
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
        Feature::Global(typ) => with(&format!("{typ} g;"), &show(typ, "g")),
        Feature::Formal(typ) => with(
            &format!("int f({typ} a) {{ {} return 0; }}", show(typ, "a")),
            &format!("f({});", values(typ)[0]),
        ),
        Feature::Result(typ) => {
            with(&format!("{typ} f() {{ return {}; }}", values(typ)[0]), &show(typ, "f()"))
        }
        Feature::SharedNames => with("int n; int f(int n) { return n; }", "print(f(1) + n);"),
    })
}

fn values(typ: Type) -> [&'static str; 2] {
    match typ {
        Type::String | Type::Array(_) => {
            unreachable!("what is switched off is refused before this")
        }
        Type::Bool => ["true", "false"],
        Type::Float => ["7.5", "2.5"],
        Type::Int | Type::Void => ["7", "2"],
    }
}

#[cfg(test)]
mod tests {
    use super::super::Style;
    use super::*;

    #[test]
    fn each_feature_has_an_example_that_uses_no_later_feature() {
        for edition in [Edition::Of2014, Edition::Of2018] {
            let target = Target::new(edition, Style::Varied);
            for feature in Feature::all().into_iter().filter(|&it| target.has(it)) {
                let is_usable = edition == Edition::Of2018 || !feature.name().contains("float");
                let is_usable =
                    is_usable && (edition == Edition::Of2018 || !feature.name().contains("bool"));
                let has_example = example(feature, &target).is_some();
                assert_eq!(
                    has_example,
                    is_usable && !matches!(feature, Feature::If | Feature::Functions),
                    "{edition:?} {feature:?}"
                );
            }
        }
    }
}
