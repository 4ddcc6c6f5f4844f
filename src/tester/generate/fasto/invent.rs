//! Generates checks: small expressions that write their value. They use few names, so that
//! shadowing is common, and many side effects and constants, which give an optimiser work.

use super::feature::Target;
use super::sample::{DIGITS, Sample};
use crate::base::random::Random;
use crate::languages::fasto::value::{Basic, Type};

const CHECKS_PER_PROGRAM: usize = 24;
const MAX_ATTEMPTS: usize = 3000;
/// A longer check would take too many runs to shrink.
const MAX_CHECK_BYTES: usize = 170;
const NAMES: [&str; 3] = ["a", "b", "c"];

/// None if the target lacks so many features that too few checks are valid.
pub fn program(seed: u64, target: &Target) -> Option<Sample> {
    let mut inventor = Generator { random: Random::new(seed), scope: Vec::new() };
    let mut first_digit = inventor.random.below(DIGITS.len());
    let (start, mut checks) = (first_digit, Vec::new());
    for _ in 0..MAX_ATTEMPTS {
        let sample = Sample::new(&[inventor.check()], first_digit, target);
        let Some(sample) = sample.filter(|it| it.checks[0].len() <= MAX_CHECK_BYTES) else {
            continue;
        };
        first_digit += sample.input.lines().count();
        checks.extend(sample.checks);
        if checks.len() == CHECKS_PER_PROGRAM {
            return Sample::new(&checks, start, target);
        }
    }
    None
}

/// Generates text with every compound expression in parentheses. `print.rs` drops needless pairs.
struct Generator {
    random: Random,
    /// The variables in scope, with the innermost last.
    scope: Vec<(&'static str, Type)>,
}

impl Generator {
    fn check(&mut self) -> String {
        match self.random.below(10) {
            0..3 => {
                let typ = self.random.one_of([Type::INT, Type::BOOL]);
                format!("write({})", self.operation(typ, 2))
            }
            3..6 => {
                let typ = self.random.one_of([Type::INT, Type::INT, Type::BOOL]);
                let count = 2 + self.random.below(2);
                self.bindings(count, typ, |this| {
                    let value =
                        if this.random.chance(40) { this.fold(typ, 1) } else { this.expr(typ, 1) };
                    format!("write({value})")
                })
            }
            _ => {
                let typ = self.any_type();
                let typ = if typ.is_basic() && self.random.chance(60) { typ.array() } else { typ };
                shown(&self.expr(typ, 2), typ)
            }
        }
    }

    fn any_type(&mut self) -> Type {
        let basic = self.random.one_of([Type::INT, Type::INT, Type::BOOL, Type::CHAR]);
        match self.random.below(10) {
            0..7 => basic,
            7..9 => basic.array(),
            _ => basic.array().array(),
        }
    }

    fn expr(&mut self, typ: Type, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf(typ) };
        match (self.random.below(20), typ.item()) {
            (0, _) => self.leaf(typ),
            (1, _) => format!(
                "(if {} then {} else {})",
                self.expr(Type::BOOL, inner),
                self.expr(typ, inner),
                self.expr(typ, inner)
            ),
            (2 | 3, _) => {
                let bound = self.any_type();
                self.bindings(1, bound, |this| this.expr(typ, inner))
            }
            (_, Some(item)) => self.array(item, inner),
            (4, None) => self.fold(typ, inner),
            (5, None) => {
                let array = self.expr(typ.array(), inner);
                format!("(let v = {array} in v[{}])", self.random.below(3))
            }
            (_, None) => self.operation(typ, depth),
        }
    }

    fn operation(&mut self, typ: Type, depth: usize) -> String {
        let mut operand = |this: &mut Self, typ| match depth {
            0 | 1 => this.leaf(typ),
            _ if this.random.chance(45) => this.leaf(typ),
            _ => this.operation(typ, depth - 1),
        };
        let (op, operands) = match (typ.basic, self.random.below(12)) {
            (Basic::Char, 0..4) => return format!("chr({})", 97 + self.random.below(26)),
            (Basic::Char, _) => return self.leaf(typ),
            (Basic::Int, 0 | 1) => return format!("(~{})", operand(self, typ)),
            (Basic::Int, 2) => return self.call(&mut operand),
            (Basic::Int, _) => (self.random.one_of(["+", "-", "*", "*", "/"]), typ),
            (Basic::Bool, 0..3) => return format!("(not {})", operand(self, typ)),
            (Basic::Bool, 3..9) => (self.random.one_of(["&&", "||"]), typ),
            (Basic::Bool, _) => (
                self.random.one_of(["==", "<"]),
                self.random.one_of([Type::INT, Type::INT, Type::INT, Type::CHAR]),
            ),
        };
        format!("({} {op} {})", operand(self, operands), operand(self, operands))
    }

    fn call(&mut self, operand: &mut impl FnMut(&mut Self, Type) -> String) -> String {
        match self.random.below(6) {
            0 => format!("minus({}, {})", operand(self, Type::INT), operand(self, Type::INT)),
            1 => format!("total({})", self.random.below(5)),
            2 => format!("ord({})", operand(self, Type::CHAR)),
            3 => format!("second({})", self.expr(Type::INT.array(), 1)),
            _ => {
                format!("{}({})", self.random.one_of(["twice", "noisy"]), operand(self, Type::INT))
            }
        }
    }

    fn leaf(&mut self, typ: Type) -> String {
        let is_visible = |&name: &&str| {
            self.scope.iter().rev().find(|it| it.0 == name).is_some_and(|it| it.1 == typ)
        };
        let visible: Vec<_> = NAMES.into_iter().filter(is_visible).collect();
        match (self.random.pick(&visible), self.random.below(100), typ.item()) {
            (Some(name), 0..65, _) => name.to_owned(),
            (_, _, Some(item)) => self.literal_array(item, 0),
            (_, 78..90, None) => format!("write({})", self.literal(typ)),
            (_, 90.., None) if typ == Type::BOOL => "(read(int) < 5)".to_owned(),
            (_, 90.., None) => format!("read({typ})"),
            _ => self.literal(typ),
        }
    }

    fn literal(&mut self, typ: Type) -> String {
        match typ.basic {
            Basic::Int => self.random.one_of([0, 0, 1, 1, 2, 3, 4, 7, 9, 300]).to_string(),
            // A compiler that lacks `true` can still compare.
            Basic::Bool => self
                .random
                .one_of(["true", "false", "true", "false", "(0 < 1)", "(1 < 0)"])
                .to_owned(),
            Basic::Char => format!("'{}'", self.random.one_of(['a', 'b', 'z'])),
        }
    }

    fn bindings(
        &mut self,
        count: usize,
        typ: Type,
        body: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let (height, mut parts) = (self.scope.len(), Vec::new());
        for _ in 0..count {
            let is_read = typ == Type::INT && self.random.chance(25);
            let depth = usize::from(self.random.chance(25));
            let value = if is_read { "read(int)".to_owned() } else { self.expr(typ, depth) };
            let name = self.random.one_of(NAMES);
            self.scope.push((name, typ));
            parts.push(format!("{name} = {value}"));
        }
        let separator = if self.random.chance(25) { "; " } else { " in let " };
        let text = format!("(let {} in {})", parts.join(separator), body(self));
        self.scope.truncate(height);
        text
    }

    fn array(&mut self, item: Type, depth: usize) -> String {
        let size = self.random.one_of([0, 1, 2, 3, 3, 5]);
        match self.random.below(10) {
            0 if item == Type::INT => format!("iota({size})"),
            0 | 1 => self.literal_array(item, depth),
            2..4 => format!("replicate({size}, {})", self.expr(item, depth)),
            4 | 5 => {
                let from = self.any_type();
                format!("map({}, {})", self.function(&[from], item), self.expr(from.array(), depth))
            }
            6 | 7 => format!(
                "filter({}, {})",
                self.function(&[item], Type::BOOL),
                self.expr(item.array(), depth)
            ),
            _ => format!(
                "scan({}, {}, {})",
                self.function(&[item, item], item),
                self.leaf(item),
                self.expr(item.array(), depth)
            ),
        }
    }

    fn literal_array(&mut self, item: Type, depth: usize) -> String {
        if item == Type::CHAR && self.random.chance(60) {
            return self.random.one_of(["\"ab\"", "\"zebra\"", "\"a\""]).to_owned();
        }
        let items: Vec<_> = (0..=self.random.below(3)).map(|_| self.expr(item, depth)).collect();
        format!("{{{}}}", items.join(", "))
    }

    fn fold(&mut self, typ: Type, depth: usize) -> String {
        let array = self.expr(typ.array(), depth.saturating_sub(1));
        format!("reduce({}, {}, {array})", self.function(&[typ, typ], typ), self.leaf(typ))
    }

    fn function(&mut self, params: &[Type], result: Type) -> String {
        let named = match (params, result) {
            ([Type::INT], Type::INT) => Some(self.random.one_of(["twice", "noisy"])),
            ([Type::INT], Type::BOOL) => Some("small"),
            ([Type::INT, Type::INT], _) => Some("minus"),
            _ => None,
        };
        if let Some(name) = named.filter(|_| self.random.chance(25)) {
            return name.to_owned();
        }
        let (height, mut names) = (self.scope.len(), NAMES);
        self.random.shuffle(&mut names);
        self.scope.extend(names.into_iter().zip(params.iter().copied()));
        let declared: Vec<_> =
            self.scope[height..].iter().map(|(name, typ)| format!("{typ} {name}")).collect();
        let body = self.expr(result, usize::from(result != Type::CHAR));
        self.scope.truncate(height);
        format!("fn {result} ({}) => {body}", declared.join(", "))
    }
}

/// An expression that writes `value`. For an array it writes every item.
pub fn shown(value: &str, typ: Type) -> String {
    match typ.item() {
        Some(item) if typ != Type::STRING => {
            let name = if item.is_basic() { "x" } else { "r" };
            format!("map(fn {item} ({item} {name}) => {}, {value})", shown(name, item))
        }
        _ => format!("write({value})"),
    }
}
