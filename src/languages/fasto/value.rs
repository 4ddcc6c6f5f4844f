//! Types and values.

use std::fmt;
use std::rc::Rc;

use super::edition::Edition;
use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::source::Span;
use crate::base::text::count;

/// How many items the REPL shows of one value.
const MAX_SHOWN_ITEMS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basic {
    Int,
    Char,
    Bool,
}

/// A basic type inside `rank` pairs of brackets.
#[derive(Clone, Copy, PartialEq)]
pub struct Type {
    pub basic: Basic,
    rank: u32,
}

impl Type {
    pub const INT: Type = Type::of(Basic::Int);
    pub const CHAR: Type = Type::of(Basic::Char);
    pub const BOOL: Type = Type::of(Basic::Bool);
    pub const STRING: Type = Type::CHAR.array();

    pub const fn of(basic: Basic) -> Self {
        Self { basic, rank: 0 }
    }

    pub const fn array(self) -> Self {
        Self { rank: self.rank + 1, ..self }
    }

    /// None for a basic type.
    pub fn item(self) -> Option<Self> {
        Some(Self { rank: self.rank.checked_sub(1)?, ..self })
    }

    pub fn is_basic(self) -> bool {
        self.rank == 0
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let basic = match self.basic {
            Basic::Int => "int",
            Basic::Char => "char",
            Basic::Bool => "bool",
        };
        match self.rank as usize {
            rank @ ..=20 => write!(formatter, "{}{basic}{}", "[".repeat(rank), "]".repeat(rank)),
            rank => write!(formatter, "[[...{basic}...]], {rank} deep"),
        }
    }
}

/// A basic value has no tag: the type checker knows whether it is an `int`, a `char` or a `bool`.
#[derive(Clone)]
// Each variant holds one whole machine word, so that a value is passed in two registers.
pub enum Value {
    Basic(isize),
    Array(Rc<Array>),
}

/// The items are all in `basics` or all in `rows`. Two lists let a basic item take only four bytes.
pub struct Array {
    basics: Vec<i32>,
    rows: Vec<Rc<Array>>,
    _room: Reservation,
}

impl From<i32> for Value {
    #[inline(always)]
    fn from(bits: i32) -> Self {
        Value::Basic(bits as isize)
    }
}

impl Value {
    #[inline(always)]
    pub fn basic(&self) -> i32 {
        match self {
            Value::Basic(bits) => *bits as i32,
            Value::Array(_) => unreachable!("the type checker refuses an array here"),
        }
    }

    #[inline(always)]
    pub fn array(&self) -> &Array {
        match self {
            Value::Array(array) => array,
            Value::Basic(_) => unreachable!("the type checker demands an array here"),
        }
    }

    /// The value as a program would write it, such as `{1, 2}`. A long array is cut short.
    pub fn show(&self, typ: Type, edition: Edition) -> String {
        self.show_within(typ, edition, &mut { MAX_SHOWN_ITEMS })
    }

    fn show_within(&self, typ: Type, edition: Edition, items_left: &mut usize) -> String {
        let Some(item_type) = typ.item() else {
            return show_basic(self.basic(), typ.basic, edition);
        };
        let (mut shown, length) = (Vec::new(), self.array().len());
        if typ == Type::STRING && length <= *items_left {
            *items_left -= length;
            return format!("{:?}", self.array().characters().collect::<String>());
        }
        for item in self.array().items() {
            if *items_left == 0 {
                shown.push(format!("... {} more", length - shown.len()));
                break;
            }
            *items_left -= 1;
            shown.push(item.show_within(item_type, edition, items_left));
        }
        format!("{{{}}}", shown.join(", "))
    }
}

pub fn show_basic(bits: i32, basic: Basic, edition: Edition) -> String {
    match basic {
        Basic::Int => bits.to_string(),
        Basic::Char => format!("{:?}", character(bits)),
        Basic::Bool => edition.spell(bits != 0).to_owned(),
    }
}

pub fn character(bits: i32) -> char {
    char::from_u32(bits as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Array {
    /// The array of `items`, of which there are at most `capacity`.
    #[inline]
    pub fn collect(
        capacity: usize,
        span: Span,
        mut items: impl Iterator<Item = Result<Value, Fault>>,
    ) -> Result<Value, Fault> {
        let first = items.next().transpose()?;
        let is_nested = matches!(first, Some(Value::Array(_)));
        let reserve = |length: usize| {
            let what = || format!("an array of {}", count(length, "item"));
            if is_nested {
                Reservation::new::<Rc<Array>>(length, span, what)
            } else {
                Reservation::new::<i32>(length, span, what)
            }
        };
        let mut room = reserve(capacity)?;
        let mut basics = Vec::with_capacity(if is_nested { 0 } else { capacity });
        let mut rows = Vec::with_capacity(if is_nested { capacity } else { 0 });
        let mut push = |item| match item {
            Value::Basic(bits) => basics.push(bits as i32),
            Value::Array(row) => rows.push(row),
        };
        if let Some(first) = first {
            push(first);
            items.try_for_each(|item| item.map(&mut push))?;
        }
        let length = basics.len() + rows.len();
        if length < capacity {
            basics.shrink_to_fit();
            rows.shrink_to_fit();
            drop(room);
            room = reserve(length)?;
        }
        Ok(Value::Array(Rc::new(Self { basics, rows, _room: room })))
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.basics.len() + self.rows.len()
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Value> {
        match self.basics.get(index) {
            Some(&bits) => Some(bits.into()),
            None => self.rows.get(index).cloned().map(Value::Array),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = Value> {
        (0..).map_while(|index| self.get(index))
    }

    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.basics.iter().copied().map(character)
    }
}
