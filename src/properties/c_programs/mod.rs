//! Random programs in ordinary C, full of the constructs that `microc fix` rewrites into MicroC.
//!
//! Each piece of text comes with a closure that runs it, so a test knows the output without a C
//! compiler. There is at most one side effect between sequence points, so C defines the result.

mod expressions;

use std::rc::Rc;

use crate::base::random::Random;

const PRELUDE: &str = "#include <stdio.h>\n\nint noisy(int n);\nint total = 3, spare;\n\n";
const NOISY: &str =
    "\nint noisy(int n) {\n    printf(\"%d\\n\", n); // shows the call\n    return n + 1;\n}\n";

/// A statement in which `#` stands for a variable, and a function from its old value to its new.
type UnusualStatement = (&'static str, fn(i32) -> i32);

/// Bodies without braces, empty statements, and C that we cannot run.
const ODDITIES: [UnusualStatement; 23] = [
    ("do --#; while (0);", |it| it.wrapping_sub(1)),
    ("do (# += 2); while (0);", |it| it.wrapping_add(2)),
    ("do ; while (#++ && 0);", |it| it.wrapping_add(1)),
    (";", |it| it),
    ("if (# < 2) ; else # = 2;", |it| it.min(2)),
    ("while (# > 5) # /= 2;", |mut it| {
        loop {
            if it > 5 { it /= 2 } else { return it }
        }
    }),
    ("for (# = 0; # < 3; #++) ;", |_| 3),
    ("while (1) { #++; break; }", |it| it.wrapping_add(1)),
    ("{ extern int spare; spare += 0; #--; }", |it| it.wrapping_sub(1)),
    ("{ static int kept = 4; # = kept; }", |_| 4),
    ("switch (# < 3) { case 1: # = 7; break; default: # = 8; }", |it| if it < 3 { 7 } else { 8 }),
    ("// C:\\temp\\\n# = 2;", |it| it),
    ("/* a *\\\n/ # = 2; /* b */", |_| 2),
    ("# = (#++, 3);", |_| 3),
    ("# = # & 3;", |it| it & 3),
    ("# = sizeof(char) + 'a';", |_| 98),
    ("{ float tenth = 0.1; # = tenth == 0.1; }", |_| 0),
    ("# = 0xFFFFFFFF / 2;", |_| i32::MAX),
    ("{ const int two = 0x2; int m[2][2] = {{1}, {(#) = 2 * two}}; # += m[0][0]; }", |_| 5),
    ("{ double zero = 0; # = zero / zero != 1 ? 3 : 4; }", |_| 3),
    ("# = (int) 2.5;", |_| 2),
    ("{ int pair[2] = {#, 010}; # = pair[1]; }", |_| 8),
    ("{ int *place = &#; *place = 6; }", |_| 6),
];

#[derive(Default)]
struct State {
    variables: Vec<i32>,
    output: String,
}

/// The text of an expression or statement, and what it does. A statement's value is 0.
#[derive(Clone)]
struct Piece {
    text: String,
    run: Rc<dyn Fn(&mut State) -> i32>,
}

fn piece(text: String, run: impl Fn(&mut State) -> i32 + 'static) -> Piece {
    Piece { text, run: Rc::new(run) }
}

#[derive(Clone, Copy)]
struct Variable {
    name: &'static str,
    slot: usize,
    depth: usize,
    is_counter: bool,
}

struct Generator {
    random: Random,
    scope: Vec<Variable>,
    slots: usize,
    depth: usize,
    oddities: usize,
}

/// A program, and what it prints. `oddities` is the percentage of statements taken from `ODDITIES`.
pub fn program(seed: u64, oddities: usize) -> (String, String) {
    let global = |name, slot| Variable { name, slot, depth: 0, is_counter: false };
    let scope = vec![global("total", 0), global("spare", 1)];
    let mut generator =
        Generator { random: Random::new(seed), scope, slots: 2, depth: 0, oddities };
    let body = generator.block(8);
    let mut state = State { variables: vec![0; generator.slots], ..State::default() };
    state.variables[0] = 3;
    (body.run)(&mut state);
    let statements = body.text.trim_end_matches('}');
    let main = format!("int main(void) {statements}    return 0;\n}}\n");
    (format!("{PRELUDE}{}{NOISY}", respaced(&main, &mut generator.random)), state.output)
}

/// Drops none, some or all of the spaces that C does not need, as in `else++n;`.
fn respaced(text: &str, random: &mut Random) -> String {
    let percent = random.one_of([0, 50, 100]);
    let is_in_word = |it: char| it.is_alphanumeric();
    let is_sign = |it: char| "+-*/%=<&|!".contains(it);
    let mut respaced = String::new();
    for word in text.split(' ') {
        let is_needed =
            respaced.chars().next_back().zip(word.chars().next()).is_none_or(|(left, right)| {
                (is_in_word(left) && is_in_word(right)) || (is_sign(left) && is_sign(right))
            });
        if !respaced.is_empty() && (is_needed || !random.chance(percent)) {
            respaced.push(' ');
        }
        respaced += word;
    }
    respaced
}

impl Generator {
    /// A random variable that is in scope and not shadowed, and that `is_wanted` accepts.
    fn visible(&mut self, is_wanted: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let is_innermost = |it: &&Variable| {
            self.scope
                .iter()
                .rfind(|other| other.name == it.name)
                .is_some_and(|last| last.slot == it.slot)
        };
        let choices: Vec<_> =
            self.scope.iter().filter(is_innermost).copied().filter(is_wanted).collect();
        self.random.pick(&choices)
    }

    /// Declares a variable. There are few names, so it often shadows an outer variable.
    fn declarator(&mut self, is_counter: bool) -> Option<(Variable, Piece)> {
        let name = self.random.one_of(["a", "b", "i", "n", "x", "total"]);
        if self.scope.iter().any(|it| it.name == name && it.depth == self.depth) {
            return None;
        }
        let value = if is_counter { piece("0".to_owned(), |_| 0) } else { self.expr(name) };
        let variable = Variable { name, slot: self.slots, depth: self.depth, is_counter };
        self.slots += 1;
        self.scope.push(variable);
        Some((variable, self.assignment(variable, "", value)))
    }

    fn declaration(&mut self) -> Option<Piece> {
        let declarators: Vec<_> =
            (0..=self.random.below(2)).filter_map(|_| self.declarator(false)).collect();
        let texts: Vec<_> = declarators.iter().map(|(_, it)| it.text.as_str()).collect();
        let text = (!texts.is_empty()).then(|| format!("int {};", texts.join(", ")))?;
        Some(sequence(text, declarators.into_iter().map(|(_, it)| it).collect()))
    }

    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let height = self.scope.len();
        self.depth += 1;
        let made = make(self);
        self.depth -= 1;
        self.scope.truncate(height);
        made
    }

    fn counted_loop(&mut self) -> Option<Piece> {
        let (Variable { name, slot, .. }, init) = self.declarator(true)?;
        let (turns, body) = (self.random.within(1..=3) as i32, self.block(3));
        let step = self.random.one_of(["#++", "++#", "# += 1"]).replace('#', name);
        let text = match self.random.chance(70) {
            true => format!("for (int {}; {name} < {turns}; {step}) {}", init.text, body.text),
            false => format!(
                "{{ int {}; while ({turns} - {name}) {{ {} {step}; }} }}",
                init.text, body.text
            ),
        };
        Some(piece(text, move |state| {
            for turn in 0..turns {
                state.variables[slot] = turn;
                (body.run)(state);
            }
            0
        }))
    }

    fn choice(&mut self) -> Piece {
        let condition = self.condition(2);
        let then = if self.random.chance(70) { self.block(3) } else { self.print() };
        let otherwise = match self.random.below(4) {
            0 => Some(self.block(2)),
            1 => self.visible(|it| !it.is_counter).map(|variable| {
                let step = self.step(variable);
                sequence(format!("{};", step.text), vec![step])
            }),
            _ => None,
        };
        let rest = otherwise.as_ref().map(|it| format!(" else {}", it.text)).unwrap_or_default();
        piece(format!("if ({}) {}{rest}", condition.text, then.text), move |state| {
            let branch = if (condition.run)(state) != 0 { Some(&then) } else { otherwise.as_ref() };
            branch.map_or(0, |branch| (branch.run)(state))
        })
    }

    fn print(&mut self) -> Piece {
        let value = self.expr("");
        piece(format!("printf(\"%d\\n\", {});", value.text), move |state| {
            let value = (value.run)(state);
            state.output += &format!("{value}\n");
            0
        })
    }

    fn doubles(&mut self) -> Piece {
        let [start, factor] = [(); 2].map(|()| self.random.within(1..=9) as f64);
        let text = format!(
            "{{ double d = {start}; d *= {factor} + 0.5; d++; if (d) printf(\"%g\\n\", d / 2); }}"
        );
        piece(text, move |state| {
            state.output += &format!("{}\n", (start * (factor + 0.5) + 1.0) / 2.0);
            0
        })
    }

    fn oddity(&mut self) -> Option<Piece> {
        let Variable { name, slot, .. } = self.visible(|it| !it.is_counter)?;
        let (text, change) = self.random.one_of(ODDITIES);
        Some(piece(text.replace('#', name), move |state| {
            state.variables[slot] = change(state.variables[slot]);
            0
        }))
    }

    fn stmt(&mut self) -> Option<Piece> {
        if self.oddities > 0 && self.random.chance(self.oddities) {
            return self.oddity();
        }
        let expr = match self.random.below(if self.depth > 3 { 8 } else { 13 }) {
            0..=2 => return self.declaration(),
            3 | 4 => return Some(self.print()),
            5 => self.visible(|it| !it.is_counter).map(|variable| self.step(variable))?,
            6 | 7 => {
                let target = self.visible(|it| !it.is_counter)?;
                let (operator, value) = match self.random.chance(60) {
                    true => (self.random.one_of(["", "+", "-", "*"]), self.expr(target.name)),
                    false => self.operator_and_operand(1, &[]),
                };
                self.assignment(target, operator, value)
            }
            8 | 9 => return Some(self.choice()),
            10 | 11 => return self.scoped(Self::counted_loop),
            _ => return Some(self.doubles()),
        };
        Some(sequence(format!("{};", expr.text), vec![expr]))
    }

    fn block(&mut self, length: usize) -> Piece {
        let margin = "    ".repeat(self.depth);
        let stmts: Vec<_> = self.scoped(|this| {
            let mut stmts: Vec<_> = (0..length).filter_map(|_| this.stmt()).collect();
            stmts.push(this.print());
            stmts
        });
        let mut text = String::from("{\n");
        for stmt in &stmts {
            let comment = self.random.one_of(["", "", "", " // then */ on", " /* next */"]);
            text += &format!("{margin}    {}{comment}\n", stmt.text);
        }
        sequence(format!("{text}{margin}}}"), stmts)
    }
}

fn sequence(text: String, pieces: Vec<Piece>) -> Piece {
    piece(text, move |state| {
        for piece in &pieces {
            (piece.run)(state);
        }
        0
    })
}
