//! Advice for constructs of C, Java and Python that have no counterpart in MicroC.

use super::Stop;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::base::syntax::{Diagnosis, Lexeme, Role, Token as _};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension};
use crate::microc::lexer::Token;
use crate::microc::syntax::context::C_TYPES;

impl Stop<'_> {
    pub(super) fn foreign_construct(&self) -> Option<Diagnosis<Token>> {
        (self.class_or_struct())
            .or_else(|| self.python_function())
            .or_else(|| self.arguments_of_main())
            .or_else(|| self.pointer())
            .or_else(|| self.generic_type())
            .or_else(|| self.member())
            .or_else(|| self.operator_word())
    }

    fn class_or_struct(&self) -> Option<Diagnosis<Token>> {
        let [first] = *self.site.statement else { return None };
        let word = if self.word(first) == "public" { self.found } else { first };
        let built_in =
            format!("remove the line; `{}` is built in", self.edition().integer_printer());
        let (things, help) = match self.word(word) {
            "class" => ("classes", "remove this line and its closing `}`, and keep what is inside"),
            "struct" | "union" => ("structs", "use a separate variable for each field"),
            "enum" => ("enums", "use a number for each case"),
            "typedef" => ("`typedef`", "write the type itself wherever it is used"),
            "import" | "using" | "package" => ("libraries", &*built_in),
            _ => return None,
        };
        let error = Diagnostic::error(codes::UNSUPPORTED_STATEMENT, self.has_no(things));
        let length = if things == "classes" {
            self.site.rest.iter().take(12).position(|it| it.token == Token::LBrace)
        } else if things == "libraries" {
            self.site
                .rest
                .iter()
                .take(50)
                .take_while(|it| self.site.source.on_same_line(first.span, it.span))
                .count()
                .checked_sub(1)
        } else {
            self.find_ahead(|it| it.token == Token::Semi)
        };
        let mut error = error.at(word.span).help(help);
        if let Some((opener, closer)) = self.site.rest.get(length?).zip(self.site.rest.last())
            && things == "classes"
            && self.find_ahead(|it| it.token == Token::RBrace) == Some(self.site.rest.len() - 1)
        {
            let edits = [first.span.to(opener.span), closer.span].map(|it| self.text.erase(it));
            error = error.with_fix(Fix::safe(help, edits.into()));
        }
        let diagnosis = Diagnosis::new(error);
        Some(diagnosis.deleting_previous(1).deleting_ahead(length? + 1))
    }

    /// `def f(n):`, and the indented lines after it.
    fn python_function(&self) -> Option<Diagnosis<Token>> {
        let [word] = *self.site.statement else { return None };
        let closer =
            self.find_ahead(|it| it.token == Token::RParen).filter(|_| self.word(word) == "def")?;
        self.site.rest.get(closer + 1).filter(|colon| self.word(**colon) == ":")?;
        let names = self.site.rest[1..closer].iter().filter(|it| it.token == Token::Id);
        let typ = if self.text.choice.dialect() == Dialect::Typed { "int " } else { "" };
        let formals: Vec<_> =
            names.take(6).map(|name| format!("{typ}{}", self.word(*name))).collect();
        let header = format!("{typ}{}({}) {{ ... }}", self.word(self.found), formals.join(", "));
        let error = Diagnostic::error(codes::SYNTAX_ERROR, format!("this is a Python function, not a {} one", self.edition().language()))
            .at(word.span)
            .note("blocks go in `{ }` with no `:`, conditions go in `( )`, and each statement ends in `;`")
            .note("variables are declared at the top of a function, as in `int x;`")
            .help(format!("write `{header}`"));
        let column = |lexeme: &Lexeme<Token>| self.site.source.position(lexeme.span.start).column;
        let length = self.site.rest.iter().take_while(|it| column(it) > column(&word)).count();
        Some(Diagnosis::new(error).deleting_previous(1).deleting_ahead(length.max(1)))
    }

    /// `main(int argc, char *argv[])` and `main(String[] args)`.
    fn arguments_of_main(&self) -> Option<Diagnosis<Token>> {
        let statement = self.site.statement;
        let name = statement.iter().take(3).position(|it| self.word(*it) == "main")?;
        let (open, ahead) = (
            statement.get(name + 1)?,
            self.site.rest.iter().take(9).position(|it| it.token == Token::RParen)?,
        );
        let formals = Span::new(open.span.end, self.site.rest[ahead].span.start);
        let written: String = self.text.of(formals).split_whitespace().collect();
        let code = match &*written {
            "String[]args" => codes::ARRAY,
            "intargc,char**argv"
            | "intargc,char*argv[]"
            | "intargc,constchar*argv[]"
            | "intargc,charconst*argv[]" => codes::UNKNOWN_TYPE,
            _ => return None,
        };
        let mut error = Diagnostic::error(
            code,
            format!("`main` takes no arguments in {}", self.edition().language()),
        )
        .at(formals)
        .help("write `main()`");
        if ["args", "argc", "argv"].iter().all(|word| self.text.count_word(word) <= 1) {
            error =
                error.with_fix(Fix::safe("write `main()`", vec![self.text.replace(formals, "")]));
        }
        Some(
            Diagnosis::new(error)
                .deleting_previous(statement.len() - name - 2)
                .deleting_ahead(ahead),
        )
    }

    fn pointer(&self) -> Option<Diagnosis<Token>> {
        let stars = self.site.rest.iter().take(9).take_while(|it| it.token == Token::Times).count();
        if stars == 0 || self.token_after(stars) != Some(Token::Id) {
            return None;
        }
        if let Some(word) = self.before(1).filter(|it| C_TYPES.contains(&self.word(*it))) {
            let message =
                self.has_no(&format!("{} in its types, and no pointers", quoted(self.word(word))));
            let error =
                Diagnostic::error(codes::UNKNOWN_TYPE, message).at(word.span.to(self.found.span));
            let error = error.help(format!("use {}", self.edition().variable_types()));
            return Some(
                Diagnosis::new(error)
                    .deleting_previous(1)
                    .deleting_ahead(stars)
                    .inserting(&[Token::Int]),
            );
        }
        let is_prefix = self.token_before(1).is_none_or(|it| {
            matches!(it.role(), Role::TypeName | Role::Open)
                || matches!(it, Token::Assign | Token::Comma | Token::Return)
        });
        let error = Diagnostic::error(codes::POINTER, self.has_no("pointers"))
            .at(self.found.span)
            .help("return the new value from the function, or keep it in a global");
        is_prefix.then(|| Diagnosis::new(error).deleting_ahead(stars))
    }

    /// The parser reads `List<int> a;` as a comparison, and so stops at the `int`.
    fn generic_type(&self) -> Option<Diagnosis<Token>> {
        let (name, rest) = (self.before(2)?, self.site.rest);
        let is_generic = name.token == Token::Id
            && self.token_before(1) == Some(Token::Lt)
            && self.found.token.role() == Role::TypeName
            && self.token_after(1) == Some(Token::Gt);
        let span = name.span.to(rest.get(1).filter(|_| is_generic)?.span);
        let message = format!("unknown type {}", quoted(self.site.source.slice(span)));
        let error = Diagnostic::error(codes::UNKNOWN_TYPE, message).at(span);
        let error = error.help(format!("a variable holds one {}", self.edition().variable_types()));
        Some(Diagnosis::new(error).deleting_previous(2).deleting_ahead(2).inserting(&[Token::Int]))
    }

    /// `a.b`, and Java's `System.out.println`.
    fn member(&self) -> Option<Diagnosis<Token>> {
        let owner = self.before(1).filter(|it| it.token == Token::Id && self.touches_previous())?;
        let is_selector = |pair: &&[Lexeme<Token>]| {
            self.word(pair[0]) == "."
                && pair[1].token == Token::Id
                && pair[0].span.end == pair[1].span.start
        };
        let selectors = self.site.rest.chunks_exact(2).take_while(is_selector).count();
        let (message, help) = match self.word(owner) {
            _ if selectors == 0 => return None,
            "System" => (
                self.has_no("`System`, nor any other class of Java"),
                format!("print an `int` with `{}(...)`", self.edition().integer_printer()),
            ),
            _ => (
                self.has_no("`.` operator, since it has no structs or objects"),
                "use a separate variable for each field".to_owned(),
            ),
        };
        let span = owner.span.to(self.site.rest[2 * selectors - 1].span);
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span).help(help);
        Some(Diagnosis::new(error).deleting_ahead(2 * selectors))
    }

    fn operator_word(&self) -> Option<Diagnosis<Token>> {
        let help = match self.word(self.found) {
            "mod" | "rem" if self.text.choice.features.has(Extension::Remainder) => "write `%`",
            "mod" | "rem" => "write `a mod b` as `(a - a / b * b)`",
            "div" => "write `/`, which on integers drops the fraction",
            "xor" => "compare two conditions with `!=`",
            _ => return None,
        };
        let error = Diagnostic::error(
            codes::UNKNOWN_OPERATOR,
            self.has_no(&format!("`{}` operator", self.word(self.found))),
        );
        let diagnosis =
            Diagnosis::new(error.at(self.found.span).help(help)).replacing_found(&[Token::Times]);
        (self.site.expects(Token::Times) && self.token_after(1) != Some(Token::Assign))
            .then_some(diagnosis)
    }
}
