//! The editions of MicroC that the course has handed out, and what each one has.

use super::ast::Op;
use super::builtins::Builtin;
use super::dialect::Dialect;
use super::feature::Feature;
use super::lexer::Token;
use super::value::Type;
use crate::base::source::{Source, Span};
use crate::base::syntax::{self, Lexeme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edition {
    /// Classic MicroC.
    Of2014,
    /// Typed MicroC before it had `float`.
    Of2016,
    /// Typed MicroC in full.
    Of2018,
    /// A small part of typed MicroC.
    Of2020,
}

/// A dialect alone means its fullest edition.
impl From<Dialect> for Edition {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Classic => Edition::Of2014,
            Dialect::Typed => Edition::Of2018,
        }
    }
}

impl Edition {
    /// Each dialect's fullest edition comes before its smaller ones.
    pub const ALL: [Edition; 4] = [Self::Of2014, Self::Of2018, Self::Of2016, Self::Of2020];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Of2014 => "2014",
            Self::Of2016 => "2016",
            Self::Of2018 => "2018",
            Self::Of2020 => "2020",
        }
    }

    pub fn dialect(self) -> Dialect {
        if self == Self::Of2014 { Dialect::Classic } else { Dialect::Typed }
    }

    /// Whether it is less than all of its dialect.
    pub fn is_reduced(self) -> bool {
        self != Self::from(self.dialect())
    }

    /// What messages call it.
    pub fn title(self) -> String {
        if self.is_reduced() {
            format!("the {} edition of MicroC", self.name())
        } else {
            format!("{} MicroC", self.dialect().name())
        }
    }

    pub fn has(self, feature: Feature) -> bool {
        use Op::{Add, And, Equal, Less, Neq, Or, Sub};
        match (self, feature) {
            (_, Feature::Builtin(builtin)) => Builtin::named(builtin.name(), self).is_some(),

            (_, Feature::ImplicitReturn) => self == Self::Of2014,

            (Self::Of2014, Feature::Type(typ)) => typ == Type::Int,
            (Self::Of2014, Feature::Operator(op)) => !op.is_logical(),
            (Self::Of2014, Feature::Prefix(_) | Feature::BareReturn) => false,

            (Self::Of2016, Feature::Type(Type::Float)) => false,

            (Self::Of2020, Feature::Type(typ)) => matches!(typ, Type::Int | Type::Bool),
            (Self::Of2020, Feature::Operator(op)) => {
                matches!(op, Add | Sub | Equal | Neq | Less | And | Or)
            }
            (Self::Of2020, Feature::Prefix(_) | Feature::BareReturn) => false,
            (Self::Of2020, Feature::For | Feature::IfWithoutElse) => false,

            _ => true,
        }
    }

    pub fn allows_code_after_return(self) -> bool {
        matches!(self, Self::Of2014 | Self::Of2020)
    }

    /// Whether a program's own function of that name takes the built-in's place.
    pub fn lets_replace(self, builtin: Builtin) -> bool {
        (self, builtin) == (Self::Of2016, Builtin::PrintB)
    }

    /// The types of variables, as a message lists them.
    pub fn variable_types(self) -> &'static str {
        match self {
            Self::Of2014 => "`int`",
            Self::Of2018 => "`int`, `bool` or `float`",
            Self::Of2016 | Self::Of2020 => "`int` or `bool`",
        }
    }

    /// The keywords of what this edition lacks are ordinary names in it.
    pub fn scan(self, source: &Source) -> impl Iterator<Item = Lexeme<Token>> + Clone {
        syntax::scan::<Token>(source).flat_map(move |mut lexeme| {
            if feature_of_keyword(lexeme.token).is_some_and(|feature| !self.has(feature)) {
                lexeme.token = Token::Id;
            }
            split_division_from_comment(lexeme)
        })
    }
}

fn feature_of_keyword(token: Token) -> Option<Feature> {
    match token {
        Token::Bool | Token::True | Token::False => Some(Feature::Type(Type::Bool)),
        Token::Float => Some(Feature::Type(Type::Float)),
        Token::Void => Some(Feature::Type(Type::Void)),
        Token::For => Some(Feature::For),
        _ => None,
    }
}

/// The lexer gives `//* ... */` as one long division sign.
fn split_division_from_comment(
    lexeme: Lexeme<Token>,
) -> impl Iterator<Item = Lexeme<Token>> + Clone {
    let Span { start, end } = lexeme.span;
    let comment = (lexeme.token == Token::Divide && end > start + 1)
        .then(|| Lexeme { token: Token::Comment, span: Span::new(start + 1, end) });
    let span = if comment.is_some() { Span::new(start, start + 1) } else { lexeme.span };
    std::iter::once(Lexeme { span, ..lexeme }).chain(comment)
}
