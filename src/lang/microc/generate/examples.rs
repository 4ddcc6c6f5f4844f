//! The smallest program that shows each feature at work.

use super::build;
use super::portable::Sample;
use super::target::Target;
use crate::base::source::Source;
use crate::lang::microc::ast::{Op, Uop};
use crate::lang::microc::builtins::Builtin;
use crate::lang::microc::dialect::Dialect;
use crate::lang::microc::edition::Edition;
use crate::lang::microc::feature::Feature;
use crate::lang::microc::parse;
use crate::lang::microc::value::Type;

/// None for a way of spelling, and where the target lacks what the example needs.
pub fn example(feature: Feature, target: &Target) -> Option<Sample> {
    let (declarations, body) = parts(feature, target.dialect())?;
    let ending = if target.dialect() == Dialect::Typed { "return 0;" } else { "" };
    let main = format!("int main() {{ {body} {ending} }}");
    let text = match feature {
        Feature::CallBeforeDefinition => format!("{main} {declarations}"),
        _ => format!("{declarations} {main}"),
    };
    // The examples are written in typed MicroC. A classic tree is printed without its types.
    let mut program = parse(&Source::new("", text), Some(Edition::Of2018)).ok()?;
    program.edition = target.edition;
    build::intern_builtins(&mut program.names);
    Sample::new(&program, target)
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
        let pairs = [(large, small), (small, large), (large, large)];
        pairs.map(|(left, right)| show(result, &format!("{left} {} {right}", op.symbol()))).concat()
    };
    let inside = |body: &str| (String::new(), body.to_owned());
    let with = |outside: &str, body: &str| (outside.to_owned(), body.to_owned());
    let function = |body: &str| with(&format!("int f(int n) {{ {body} }}"), "print(f(1));");
    Some(match feature {
        Feature::Spelling(_) | Feature::Builtin(Builtin::PrintBig) => return None,
        Feature::Type(Type::Void) => with("void f() { print(1); }", "f();"),
        Feature::Type(typ) => inside(&format!("{typ} a; a = {};", values(typ)[0])),
        Feature::Builtin(builtin) => inside(&show(builtin.formal(), values(builtin.formal())[0])),
        Feature::Operator(op) if op.is_logical() => inside(&operation(op, Type::Bool)),
        Feature::Operator(op) => inside(&operation(op, Type::Int)),
        Feature::OperatorOn(op, typ) => inside(&operation(op, typ)),
        Feature::Prefix(Uop::Neg) => inside("int a; a = 7; print(-a);"),
        Feature::Prefix(Uop::Not) => inside("printb(!true);"),
        Feature::FloatNegation => inside("float a; a = 7.5; printf(-a);"),
        Feature::AssignmentAsValue => inside("int a; print(a = 7);"),
        Feature::If => inside("if (0 < 1) print(1); else print(2);"),
        Feature::Else => inside("if (1 < 0) print(1); else print(2);"),
        Feature::IfWithoutElse => inside("if (0 < 1) print(1);"),
        Feature::While => inside("int i; i = 0; while (i < 2) i = i + 1; print(i);"),
        Feature::For => inside("int i; for (i = 0; i < 2; i = i + 1) print(i);"),
        Feature::EmptyForClause => inside("int i; i = 0; for (; i < 2;) i = i + 1; print(i);"),
        Feature::Nesting => inside("if (0 < 1) if (1 < 0) print(1); else print(2); else print(3);"),
        Feature::EmptyBlock => inside("{} print(1);"),
        Feature::Functions | Feature::CallBeforeDefinition => function("return n;"),
        Feature::SeveralFormals => with("int f(int a, int b) { return a; }", "print(f(1, 2));"),
        Feature::Recursion => function("if (n < 1) return 7; return f(n - 1);"),
        Feature::BareReturn => with("void f() { print(1); return; }", "f();"),
        Feature::NestedReturn => function("if (0 < n) return 7; return 8;"),
        Feature::ReturnEndsLoopBody => function("while (0 < n) return 7; return 8;"),
        Feature::ReturnInBothBranches => function("if (0 < n) return 7; else return 8;"),
        Feature::Globals => with("int g;", "g = g + 7; print(g);"),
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
        Type::Bool => ["true", "false"],
        Type::Float => ["7.5", "2.5"],
        Type::Int | Type::Void => ["7", "2"],
    }
}
