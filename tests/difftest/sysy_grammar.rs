//! A recogniser of SysY's grammar as the contest defines it. It shares no code with `microc`, which
//! accepts more, such as a comparison outside a condition.

const KEYWORDS: [&str; 10] =
    ["int", "float", "void", "const", "if", "else", "while", "break", "continue", "return"];

pub fn is_sysy(text: &str) -> bool {
    let Some(tokens) = tokens(text) else { return false };
    let mut parser = Parser { rest: &tokens, is_in_condition: false };
    while parser.attempt(Parser::function) || parser.attempt(Parser::declaration) {}
    parser.rest.is_empty()
}

pub fn refuses_what_only_c_has() {
    let with = |body: &str| format!("int f(int a[][2], float x) {{ int s; {body} }}");
    assert!(is_sysy(&with("if (!s || (s + 1) < 0x1F && 1.e2 != 017) s = -+a[0][1]; else ;")));
    for body in [
        "int t = s < 1;",
        "s = !s;",
        "if ((s < 1) && s) return;",
        "s = s = 1;",
        "s += 1;",
        "const int c;",
        "int b[];",
        "s = 08;",
        "x = 1.5f;",
        "s = (int) x;",
        "for (;;) break;",
        "if (s) int t;",
        "int b[1] = {1,};",
    ] {
        assert!(!is_sysy(&with(body)), "{body}");
    }
    assert!(!is_sysy("int f(void) { return 0; }") && !is_sysy("int f();"));
}

/// None if a comment is left open.
fn tokens(mut text: &str) -> Option<Vec<&str>> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        if text.is_empty() {
            return Some(tokens);
        } else if text.starts_with("//") {
            text = text.split_once('\n').map_or("", |it| it.1);
        } else if let Some(comment) = text.strip_prefix("/*") {
            text = comment.split_once("*/")?.1;
        } else {
            let (token, rest) = text.split_at_checked(token_length(text))?;
            tokens.push(token);
            text = rest;
        }
    }
}

fn token_length(text: &str) -> usize {
    let is_number = text.starts_with(|it: char| it.is_ascii_digit() || it == '.');
    let exponent = if matches!(text.get(..2), Some("0x" | "0X")) { ['p', 'P'] } else { ['e', 'E'] };
    let ends_word = |&(index, it): &(usize, char)| {
        let is_in_number = it == '.' || ("+-".contains(it) && text[..index].ends_with(exponent));
        !(it.is_ascii_alphanumeric() || it == '_' || (is_number && is_in_number))
    };
    match text.char_indices().find(ends_word).map_or(text.len(), |it| it.0) {
        0 if ["<=", ">=", "==", "!=", "&&", "||"].iter().any(|it| text.starts_with(it)) => 2,
        length => length.max(1),
    }
}

fn is_number(token: &str) -> bool {
    let token = token.to_lowercase();
    let has_digits =
        |text: &str, base| !text.is_empty() && text.chars().all(|it| it.is_digit(base));
    match token.strip_prefix("0x") {
        Some(rest) => match rest.split_once('p') {
            Some((digits, power)) => {
                has_digits(&digits.replacen('.', "", 1), 16) && power.parse::<i32>().is_ok()
            }
            None => has_digits(rest, 16),
        },
        None if token.contains(['.', 'e']) => token.parse::<f32>().is_ok(),
        None => has_digits(&token, if token.starts_with('0') { 8 } else { 10 }),
    }
}

/// Each rule gives None where the tokens do not fit it.
struct Parser<'a> {
    rest: &'a [&'a str],
    is_in_condition: bool,
}

type Rule<'a> = fn(&mut Parser<'a>) -> Option<()>;

impl<'a> Parser<'a> {
    fn takes(&mut self, choices: &[&str]) -> bool {
        self.token(|it| choices.contains(&it)).is_some()
    }

    fn expect(&mut self, wanted: &str) -> Option<()> {
        self.token(|it| it == wanted)
    }

    fn token(&mut self, fits: impl Fn(&str) -> bool) -> Option<()> {
        self.rest.first().filter(|it| fits(it)).map(|_| self.rest = &self.rest[1..])
    }

    /// Tries a rule, and goes back if it does not fit.
    fn attempt(&mut self, rule: Rule<'a>) -> bool {
        let start = self.rest;
        let fits = rule(self).is_some();
        if !fits {
            self.rest = start;
        }
        fits
    }

    fn separated(&mut self, rule: Rule<'a>, separators: &[&str]) -> Option<()> {
        rule(self)?;
        while self.takes(separators) {
            rule(self)?;
        }
        Some(())
    }

    /// Items with commas between them, up to the closing bracket.
    fn list(&mut self, item: Rule<'a>, close: &str) -> Option<()> {
        self.expect(close)
            .or_else(|| self.separated(item, &[","]).and_then(|()| self.expect(close)))
    }

    fn name(&mut self) -> Option<()> {
        self.token(|it| {
            it.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
                && !KEYWORDS.contains(&it)
        })
    }

    fn indices(&mut self) -> Option<()> {
        while self.takes(&["["]) {
            self.expression()?;
            self.expect("]")?;
        }
        Some(())
    }

    fn variable(&mut self) -> Option<()> {
        self.name()?;
        self.indices()
    }

    fn function(&mut self) -> Option<()> {
        self.takes(&["void", "int", "float"]).then_some(())?;
        self.name()?;
        self.expect("(")?;
        self.list(Self::parameter, ")")?;
        self.block()
    }

    fn parameter(&mut self) -> Option<()> {
        self.takes(&["int", "float"]).then_some(())?;
        self.name()?;
        if self.takes(&["["]) {
            self.expect("]")?;
            self.indices()?;
        }
        Some(())
    }

    fn declaration(&mut self) -> Option<()> {
        let is_const = self.takes(&["const"]);
        self.takes(&["int", "float"]).then_some(())?;
        loop {
            self.variable()?;
            if self.takes(&["="]) { self.initialiser() } else { (!is_const).then_some(()) }?;
            if !self.takes(&[","]) {
                return self.expect(";");
            }
        }
    }

    fn initialiser(&mut self) -> Option<()> {
        if self.takes(&["{"]) { self.list(Self::initialiser, "}") } else { self.expression() }
    }

    fn block(&mut self) -> Option<()> {
        self.expect("{")?;
        while self.attempt(Self::declaration) || self.attempt(Self::statement) {}
        self.expect("}")
    }

    fn statement(&mut self) -> Option<()> {
        if self.rest.first() == Some(&"{") {
            return self.block();
        } else if self.takes(&["while"]) {
            self.condition()?;
            return self.statement();
        } else if self.takes(&["if"]) {
            self.condition()?;
            self.statement()?;
            return if self.takes(&["else"]) { self.statement() } else { Some(()) };
        } else if self.attempt(|it| it.variable().and_then(|()| it.expect("="))) {
            self.expression()?;
        } else if !self.takes(&["break", "continue"]) {
            self.takes(&["return"]);
            self.attempt(Self::expression);
        }
        self.expect(";")
    }

    /// Precedence changes no sentence's validity, so all the operators of conditions are one level.
    fn condition(&mut self) -> Option<()> {
        self.expect("(")?;
        self.is_in_condition = true;
        let operators = ["||", "&&", "==", "!=", "<", "<=", ">", ">="];
        let parsed = self.separated(Self::expression, &operators);
        self.is_in_condition = false;
        parsed.and_then(|()| self.expect(")"))
    }

    fn expression(&mut self) -> Option<()> {
        self.separated(Self::unary, &["+", "-", "*", "/", "%"])
    }

    fn unary(&mut self) -> Option<()> {
        while self.takes(&["+", "-"]) || (self.is_in_condition && self.takes(&["!"])) {}
        if self.takes(&["("]) {
            self.expression()?;
            return self.expect(")");
        } else if self.token(is_number).is_some() {
            return Some(());
        }
        self.name()?;
        if self.takes(&["("]) { self.list(Self::expression, ")") } else { self.indices() }
    }
}
