//! Types, and values as bare bits.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    Float,
    /// The `float` of SysY, which has 32 bits. MicroC's has 64.
    Single,
    Void,
    // These two are extensions.
    String,
    Array(ItemType),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ItemType {
    Int,
    Bool,
    Float,
    Single,
}

impl Type {
    /// None for a type that an array cannot hold.
    pub fn array_of(item: Type) -> Option<Type> {
        match item {
            Type::Int => Some(Type::Array(ItemType::Int)),
            Type::Bool => Some(Type::Array(ItemType::Bool)),
            Type::Float => Some(Type::Array(ItemType::Float)),
            Type::Single => Some(Type::Array(ItemType::Single)),
            _ => None,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Type::Float | Type::Single)
    }

    /// Whether the type is a number or `bool`: a type that the extension `conversions` converts.
    pub fn is_scalar(self) -> bool {
        matches!(self, Type::Int | Type::Bool) || self.is_float()
    }

    /// The type in which C does arithmetic on these two.
    pub fn common(self, other: Type) -> Option<Type> {
        let typ = [self, other].into_iter().find(|it| it.is_float()).unwrap_or(Type::Int);
        (self.is_scalar() && other.is_scalar()).then_some(typ)
    }

    /// The size in bytes of one value in an array. An array type gives the size of one item.
    pub fn size(self) -> usize {
        match self.item().unwrap_or(self) {
            Type::Bool => 1,
            Type::Float => 8,
            _ => 4,
        }
    }

    /// The type of an array's items. None for any other type.
    pub fn item(self) -> Option<Type> {
        match self {
            Type::Array(ItemType::Int) => Some(Type::Int),
            Type::Array(ItemType::Bool) => Some(Type::Bool),
            Type::Array(ItemType::Float) => Some(Type::Float),
            Type::Array(ItemType::Single) => Some(Type::Single),
            _ => None,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Type::Int => "int",
            Type::Bool => "bool",
            Type::Float | Type::Single => "float",
            Type::Void => "void",
            Type::String => "string",
            Type::Array(ItemType::Int) => "int[]",
            Type::Array(ItemType::Bool) => "bool[]",
            Type::Array(ItemType::Float | ItemType::Single) => "float[]",
        })
    }
}

/// A value as 64 bits with no tag, for where its type is known by other means.
/// All zeros is 0, `false` and `0.0` alike. A `Single` is held as the 64-bit float of the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word(pub i64);

impl Word {
    pub const ZERO: Word = Word(0);

    #[inline(always)]
    pub fn is_true(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    pub fn float(self) -> f64 {
        f64::from_bits(self.0 as u64)
    }

    /// Converts as C does. None if no `int` can hold the `float`, or the types have no conversion.
    pub fn converted(self, from: Type, to: Type) -> Option<Word> {
        match (from, to) {
            _ if from == to => Some(self),
            (Type::Bool, Type::Int) => Some(self),
            (Type::Int, Type::Bool) => Some(self.is_true().into()),
            (Type::Int | Type::Bool, Type::Float) => Some((self.0 as f64).into()),
            (Type::Int | Type::Bool, Type::Single) => Some((self.0 as f32).into()),
            (Type::Float | Type::Single, Type::Bool) => Some((self.float() != 0.0).into()),
            (Type::Float | Type::Single, Type::Int) => {
                let whole = self.float().trunc();
                (f64::from(whole as i32) == whole).then_some(Word(whole as i64))
            }
            _ => None,
        }
    }

    /// The value as a program would spell it. The text of a string is not in its bits.
    pub fn show(self, typ: Type) -> String {
        match typ {
            Type::Int => self.0.to_string(),
            Type::Bool => self.is_true().to_string(),
            Type::Float => format!("{:?}", self.float()),
            Type::Single => format!("{:?}", self.float() as f32),
            Type::String => "\"\"".to_owned(),
            Type::Void | Type::Array(_) => String::new(),
        }
    }
}

impl From<bool> for Word {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        Word(i64::from(truth))
    }
}

impl From<f64> for Word {
    #[inline(always)]
    fn from(number: f64) -> Self {
        Word(number.to_bits() as i64)
    }
}

impl From<f32> for Word {
    #[inline(always)]
    fn from(number: f32) -> Self {
        f64::from(number).into()
    }
}
