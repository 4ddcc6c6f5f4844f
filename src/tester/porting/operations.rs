//! A cast, operator or built-in that the target language adds. A MicroC function defines it.

use super::template::Template;
use crate::base::source::Source;
use crate::microc::ast::{Callee, ExprKind};
use crate::microc::features::{Edition, Extensions, Feature, OperationName};
use crate::microc::front::read;
use crate::microc::syntax::choice::Request;
use crate::microc::syntax::value::Type;

#[derive(Clone, Debug)]
pub struct Operation {
    pub name: OperationName,
    /// The source of the MicroC function that gives the operation's meaning.
    pub means: String,
    pub formals: Vec<(String, Type)>,
    pub result: Type,
    pub(super) template: Template,
}

impl Operation {
    /// The error says what `means` should have been.
    pub(super) fn new(template: &str, means: &str, extensions: Extensions) -> Result<Self, String> {
        let source = Source::new("", format!("{means}\nint main() {{ return 0; }}"));
        let reading = read(
            &source,
            Request { edition: Some(Edition::Of2018), extensions, ..Request::default() },
        );
        if let Some(error) =
            reading.syntax_errors.iter().chain(reading.findings.iter()).find(|it| it.is_error())
        {
            let line = source.line_of(error.offset());
            return Err(format!(
                "a correct MicroC function, but on its line {line}: {}",
                error.message
            ));
        }
        let program = reading.program;
        let ([function, _], []) = (&program.functions[..], &program.globals[..]) else {
            return Err("exactly one function, and no global".to_owned());
        };
        let mut prints = false;
        function.walk(&mut |expr| {
            prints |= matches!(&expr.kind, ExprKind::Call(it) if matches!(it.callee, Callee::Builtin(_)));
        });
        let takes_array = function.formals.iter().any(|it| it.typ.item().is_some());
        if prints || takes_array || function.header.typ == Type::Void {
            return Err(
                "a function that gives a value, prints nothing and takes no array".to_owned()
            );
        }
        let name = program.names.text(function.name());
        let name = OperationName::from(name).ok().filter(|_| Feature::named(name).is_none());
        let name =
            name.ok_or("a function whose name has at most 24 letters, and is that of no feature")?;
        let formals =
            function.formals.iter().map(|it| (program.names.text(it.name()).to_owned(), it.typ));
        let (means, result, template) =
            (means.to_owned(), function.header.typ, Template::new(template));
        Ok(Self { name, means, formals: formals.collect(), result, template })
    }

    pub fn types(&self) -> impl Iterator<Item = Type> {
        self.formals.iter().map(|it| it.1).chain([self.result])
    }

    pub fn feature(&self) -> Feature {
        Feature::Operation(self.name)
    }
}
