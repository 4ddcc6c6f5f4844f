//! Reads declarations and statements as C. What it cannot read, it passes over as `Unknown`.

use super::ast::{Declarator, Expr, File, For, Function, Item, Stmt, StmtKind};
use super::text::Text;
use crate::base::source::Span;
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::lexer::Token;
use crate::lang::microc::syntax::value::Type;

/// Deeper statements are passed over, so that every later step may recurse freely.
const MAX_DEPTH: usize = 200;

pub struct Parser<'a> {
    pub text: &'a Text<'a>,
    pub lexemes: &'a [Lexeme<Token>],
    pub next: usize,
    /// Where the expression being read must end at the latest.
    pub expression_limit: usize,
    depth: usize,
    file: File,
}

/// The brackets of the text must be balanced.
pub fn file(text: &Text) -> File {
    let file = File { is_complete: true, ..File::default() };
    let mut parser =
        Parser { text, lexemes: &text.lexemes, next: 0, expression_limit: 0, depth: 0, file };
    parser.class();
    while parser.peek(0).is_some() {
        let item = parser.attempt(Parser::function).unwrap_or_else(|| Item::Stmt(parser.stmt()));
        parser.file.items.push(item);
    }
    parser.file
}

impl Parser<'_> {
    pub fn peek(&self, ahead: usize) -> Option<Token> {
        self.lexemes.get(self.next + ahead).map(|lexeme| lexeme.token)
    }

    pub fn word(&self, ahead: usize) -> &str {
        self.lexemes.get(self.next + ahead).map_or("", |lexeme| self.text.of(lexeme.span))
    }

    /// Takes `count` tokens, and gives their span.
    pub fn take(&mut self, count: usize) -> Span {
        self.next += count;
        self.since(self.next - count)
    }

    pub fn eat(&mut self, token: Token) -> Option<Span> {
        (self.peek(0) == Some(token)).then(|| self.take(1))
    }

    pub fn since(&self, start: usize) -> Span {
        self.lexemes[start].span.to(self.lexemes[self.next - 1].span)
    }

    /// Goes back to where it started if `read` fails.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (start, types) = (self.next, self.file.foreign_types.len());
        let result = read(self);
        if result.is_none() {
            self.next = start;
            self.file.foreign_types.truncate(types);
        }
        result
    }

    fn class(&mut self) {
        let modifiers = usize::from(self.word(0) == "public");
        let is_class =
            self.word(modifiers) == "class" && self.peek(modifiers + 2) == Some(Token::LBrace);
        if is_class && self.end_of_brackets(modifiers + 2) == self.lexemes.len() {
            let (closer, inside) =
                (self.lexemes[self.lexemes.len() - 1], &self.lexemes[..self.lexemes.len() - 1]);
            self.file.class = Some((self.take(modifiers + 3), closer.span));
            self.lexemes = inside;
        }
    }

    /// The index after the bracket that closes the one at `opener`.
    fn end_of_brackets(&self, opener: usize) -> usize {
        let mut depth = 0;
        let length = self.lexemes[opener..].iter().position(|lexeme| {
            depth += match lexeme.token.role() {
                Role::Open | Role::OpenBlock => 1,
                Role::Close | Role::CloseBlock => -1,
                _ => 0,
            };
            depth == 0
        });
        length.map_or(self.lexemes.len(), |length| opener + length + 1)
    }

    fn typ(&mut self) -> Option<Type> {
        // Inside a function, `static` means that a variable keeps its value between calls.
        let is_modifier = |word: &str| {
            matches!(word, "const" | "final")
                || (self.depth == 0 && matches!(word, "static" | "public" | "private"))
        };
        let modifiers = (0..4).take_while(|&ahead| is_modifier(self.word(ahead))).count();
        let typ = match self.word(modifiers) {
            "int" => Type::Int,
            "bool" | "boolean" => Type::Bool,
            "float" | "double" => Type::Float,
            "void" => Type::Void,
            _ => return None,
        };
        if !self.text.edition.has(Feature::Type(typ)) || self.peek(modifiers + 1) != Some(Token::Id)
        {
            return None;
        }
        let is_foreign = modifiers > 0 || self.word(0) != typ.to_string();
        let span = self.take(modifiers + 1);
        self.file.foreign_types.extend(is_foreign.then_some((span, typ)));
        Some(typ)
    }

    fn function(&mut self) -> Option<Item> {
        let start = self.next;
        let result = self.typ();
        let name = self.eat(Token::Id)?;
        let opener = self.eat(Token::LParen)?;
        let end = self.end_of_brackets(self.next - 1);
        let formals = self.formals(end - 1);
        self.next = end;
        let formals_span = Span::new(opener.end, self.lexemes[end - 1].span.start);

        if result.is_some()
            && self.peek(1) != Some(Token::LBrace)
            && self.eat(Token::Semi).is_some()
        {
            return Some(Item::Prototype(self.since(start)));
        }
        let opening_brace = self.eat(Token::LBrace)?;
        let body = self.rest_of_block();
        let (result, span) = (result.unwrap_or(Type::Int), self.since(start));
        Some(Item::Function(Function {
            result,
            name,
            formals,
            formals_span,
            opening_brace,
            body,
            span,
        }))
    }

    fn formals(&mut self, end: usize) -> Option<Vec<(Type, Span)>> {
        let is_classic = self.text.edition.dialect() == Dialect::Classic;
        let mut formals = Vec::new();
        while self.next < end {
            if !formals.is_empty() {
                self.eat(Token::Comma)?;
            }
            let typ = self.typ().or(is_classic.then_some(Type::Int))?;
            formals.push((typ, self.eat(Token::Id)?));
        }
        Some(formals)
    }

    fn rest_of_block(&mut self) -> Vec<Stmt> {
        let mut stmts = Vec::new();
        self.depth += 1;
        while self.peek(0).is_some() && self.eat(Token::RBrace).is_none() {
            stmts.push(self.stmt());
        }
        self.depth -= 1;
        stmts
    }

    fn stmt(&mut self) -> Stmt {
        let start = self.next;
        let kind = self.attempt(Self::stmt_kind).unwrap_or_else(|| self.unknown());
        Stmt { kind, span: self.since(start) }
    }

    fn body(&mut self) -> Option<Stmt> {
        self.peek(0).filter(|&token| token != Token::RBrace)?;
        self.depth += 1;
        let body = self.stmt();
        self.depth -= 1;
        Some(body)
    }

    fn stmt_kind(&mut self) -> Option<StmtKind> {
        let start = self.next;
        let keyword = self.peek(0).filter(|_| self.depth < MAX_DEPTH)?;
        if !matches!(keyword, Token::LBrace | Token::Return | Token::If | Token::While | Token::For)
        {
            return self.simple_stmt();
        }
        self.take(1);
        Some(match keyword {
            Token::LBrace => StmtKind::Block(self.rest_of_block()),
            Token::Return => StmtKind::Return(self.optional_expr(Token::Semi)?),
            Token::If => {
                let (condition, then) = (self.condition()?, self.body()?);
                let otherwise = self.eat(Token::Else).and_then(|_| self.body());
                StmtKind::If(condition, Box::new(then), otherwise.map(Box::new))
            }
            Token::While => {
                let condition = self.condition()?;
                StmtKind::While(self.since(start), condition, Box::new(self.body()?))
            }
            _ => {
                self.eat(Token::LParen)?;
                let init = Stmt { kind: self.simple_stmt()?, span: self.since(start + 2) };
                let condition = self.optional_expr(Token::Semi)?;
                let step = self.optional_expr(Token::RParen)?;
                StmtKind::For(Box::new(For { init, condition, step, body: self.body()? }))
            }
        })
    }

    fn simple_stmt(&mut self) -> Option<StmtKind> {
        if let Some(typ) = self.typ() {
            return Some(StmtKind::Declaration(typ, self.declarators()?));
        }
        if self.eat(Token::Semi).is_some() {
            return Some(StmtKind::Empty);
        }
        let expr = self.expr()?;
        // A file that is one line of Python, such as `print(5)`, has no `;`.
        if self.peek(0).is_some() {
            self.eat(Token::Semi)?;
        }
        Some(StmtKind::Expr(expr))
    }

    fn declarators(&mut self) -> Option<Vec<Declarator>> {
        let margin = self.text.before_on_line(self.lexemes[self.next - 1].span.start).len();
        let mut declarators = Vec::new();
        loop {
            let name = self.eat(Token::Id)?;
            let value = if self.eat(Token::Assign).is_some() { Some(self.expr()?) } else { None };
            // A next line that is not indented further is a statement, after a `,` typed for `;`.
            let before = self.text.before_on_line(name.start);
            if before.trim_start().is_empty() && before.len() <= margin && !declarators.is_empty() {
                return None;
            }
            declarators.push(Declarator { name, value });
            if self.eat(Token::Comma).is_none() {
                return self.eat(Token::Semi).map(|_| declarators);
            }
        }
    }

    fn condition(&mut self) -> Option<Expr> {
        self.eat(Token::LParen)?;
        self.optional_expr(Token::RParen)?
    }

    /// The outer `None` is for a failure, and the inner for an expression that is left out.
    fn optional_expr(&mut self, end: Token) -> Option<Option<Expr>> {
        let expr = if self.peek(0) == Some(end) { None } else { Some(self.expr()?) };
        self.eat(end).map(|_| expr)
    }

    /// Passes over one statement. The block of an `if` or a loop is left to be read as the next.
    fn unknown(&mut self) -> StmtKind {
        self.file.is_complete = false;
        let start = self.next;
        while let Some(token) = self.peek(0) {
            let follows_head = self.next > start
                && matches!(self.lexemes[self.next - 1].token, Token::RParen | Token::Else);
            match token {
                Token::RBrace if self.next > start => break,
                Token::LBrace if follows_head && self.depth > 0 => break,
                Token::LBrace | Token::LParen => self.next = self.end_of_brackets(self.next),
                _ => self.next += 1,
            }
            if token == Token::Semi || (token == Token::LBrace && follows_head) {
                break;
            }
        }
        let lexemes = &self.lexemes[start..self.next];
        self.file.has_unread_logic |=
            lexemes.iter().any(|it| matches!(self.text.of(it.span), "&&" | "||"));
        let names = lexemes.iter().filter(|it| it.token == Token::Id);
        StmtKind::Unknown(names.map(|lexeme| lexeme.span).collect())
    }
}
