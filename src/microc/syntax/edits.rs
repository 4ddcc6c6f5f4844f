//! Edits that respect a source's comments, its lines and the tokens around them.

use crate::base::fix::Edit;
use crate::base::source::Span;
use crate::base::syntax::{Role, Token as _};
use crate::microc::ast::{Expr, Precedence};
use crate::microc::lexer::Token;
use crate::microc::syntax::text::Text;

/// The longest text, in bytes, that a fix rewrites. Without a limit, a long chain is quadratic.
const LONGEST_REWRITTEN: u32 = 2000;

pub fn is_too_long(span: Span) -> bool {
    span.end - span.start > LONGEST_REWRITTEN
}

impl<'a> Text<'a> {
    /// An expression's text without comments, in parentheses if it binds more loosely than `least`.
    pub fn operand(&self, expr: &Expr, least: Precedence) -> String {
        if is_too_long(expr.span) {
            return "...".to_owned();
        }
        let (mut code, mut copied) = (String::new(), expr.span.start);
        for comment in self.comments_in(expr.span) {
            code += self.of(Span::new(copied, comment.start));
            code.push(' ');
            copied = comment.end;
        }
        code += self.of(Span::new(copied, expr.span.end));
        if expr.precedence() < least { format!("({code})") } else { code }
    }

    pub fn whole(&self, expr: &Expr) -> String {
        self.operand(expr, Precedence::Assignment)
    }

    /// As `replace`, where `new` is built from calls of `operand`. None if `span` is too long,
    /// since `operand` may then have given `...`.
    pub fn rewrite(&self, span: Span, new: &str) -> Option<Edit> {
        (!is_too_long(span)).then(|| self.replace(span, new))
    }

    pub fn follows_operand(&self, span: Span) -> bool {
        self.token_before(span.start).is_some_and(|before| {
            matches!(before.token.role(), Role::Name | Role::Literal | Role::Close)
                || matches!(before.token, Token::Increment | Token::Decrement)
        })
    }

    /// Replaces the span. Any comments inside it are kept, after the new text.
    pub fn replace(&self, span: Span, new: &str) -> Edit {
        let mut text = new.to_owned();
        for &comment in self.comments_in(span) {
            let comment = self.of(comment);
            text += &format!(" {comment}{}", if comment.starts_with("//") { '\n' } else { ' ' });
        }
        self.apart(Edit::replace(span, text))
    }

    pub fn insert(&self, offset: u32, new: &str) -> Edit {
        self.replace(Span::new(offset, offset), new)
    }

    /// Adds a space wherever the new text would join a token beside it, as in `else++n`.
    fn apart(&self, Edit { span, text }: Edit) -> Edit {
        let whole = self.source.span();
        let before = self.of(Span::new(whole.start, span.start)).chars().next_back();
        let after = self.of(Span::new(span.end, whole.end)).chars().next();
        let space_between = |left: Option<char>, right: Option<char>| match left.zip(right) {
            Some((left, right)) if would_join(left, right) => " ",
            _ => "",
        };
        if text.is_empty() {
            return Edit::replace(span, space_between(before, after));
        }
        let left = space_between(before, text.chars().next());
        let right = space_between(text.chars().next_back(), after);
        Edit::replace(span, format!("{left}{text}{right}"))
    }

    /// Deletes the span, and its whole line if nothing else is on that line.
    pub fn erase(&self, span: Span) -> Edit {
        let (before, after) = (self.before_on_line(span.start), self.after_on_line(span.end));
        if !is_blank(before) || !is_blank(after) || !self.comments_in(span).is_empty() {
            let blank =
                u32::from(after.starts_with(' ') && (before.is_empty() || before.ends_with(' ')));
            return self.replace(Span::new(span.start, span.end + blank), "");
        }
        let end = (span.end + after.len() as u32 + 1).min(self.source.span().end);
        Edit::delete(Span::new(span.start - before.len() as u32, end))
    }

    pub fn before_on_line(&self, offset: u32) -> &'a str {
        self.of(Span::new(self.source.line_span(self.source.line_of(offset)).start, offset))
    }

    pub fn after_on_line(&self, offset: u32) -> &'a str {
        self.of(Span::new(offset, self.source.line_span(self.source.line_of(offset)).end))
    }

    /// The separator to put between statements here: a new line with its indentation, or a space.
    pub fn separator_before(&self, offset: u32) -> String {
        match self.before_on_line(offset) {
            margin if is_blank(margin) => format!("\n{margin}"),
            _ => " ".to_owned(),
        }
    }
}

fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_whitespace())
}

fn would_join(left: char, right: char) -> bool {
    let is_in_word = |it: char| it.is_alphanumeric() || matches!(it, '_' | '.');
    (is_in_word(left) && is_in_word(right))
        || matches!((left, right), ('+', '+') | ('-', '-') | ('/', '/' | '*'))
}
