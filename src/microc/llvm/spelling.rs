//! How LLVM writes MicroC's types, constants and names.

use rustc_hash::FxHashMap;

use crate::microc::features::Dialect;
use crate::microc::syntax::value::{ItemType, Type, Word};

/// LLVM truncates long local names, which could make two names collide.
const MAX_NAME_CHARACTERS: usize = 100;

pub fn type_name(typ: Type, dialect: Dialect) -> &'static str {
    match (typ, dialect) {
        // Classic MicroC has OCaml's integers, and LLVM has integers of any width.
        (Type::Int, Dialect::Classic) => "i63",
        (Type::Int, Dialect::Typed) => "i32",
        (Type::Bool, _) => "i1",
        (Type::Float, _) => "double",
        (Type::Single, _) => "float",
        (Type::Void, _) => "void",
        (Type::String, _) => "i8*",
        // As in C, an array is passed as a pointer to its first item.
        (Type::Array(ItemType::Int), _) => "i32*",
        (Type::Array(ItemType::Bool), _) => "i1*",
        (Type::Array(ItemType::Float), _) => "double*",
        (Type::Array(ItemType::Single), _) => "float*",
    }
}

/// The value as an LLVM constant. The type must not be `string`.
pub fn constant(typ: Type, value: Word) -> String {
    let text = value.show(typ);
    match typ {
        // Infinity has no decimal form, so it is given by its bits.
        Type::Float if !value.float().is_finite() => format!("0x{:016X}", value.0),
        // LLVM takes no decimal that a 32-bit float cannot hold exactly.
        Type::Single => format!("0x{:016X}", value.0),
        // LLVM wants a point in every float: `1.0e100`, not `1e100`.
        Type::Float if !text.contains('.') => text.replace('e', ".0e"),
        _ => text,
    }
}

/// The type and the value of a constant that holds this text, with the 0 that ends a string in C.
pub fn text_constant(text: &str) -> (String, String) {
    let spelt = |byte: u8| match byte {
        b' '..=b'~' if !matches!(byte, b'"' | b'\\') => char::from(byte).to_string(),
        _ => format!("\\{byte:02X}"),
    };
    let bytes: String = text.bytes().chain([0]).map(spelt).collect();
    (format!("[{} x i8]", text.len() + 1), format!("c\"{bytes}\""))
}

/// Gives each declaration of one scope a name of its own.
#[derive(Default)]
pub struct UniqueNames {
    uses: FxHashMap<String, usize>,
}

impl UniqueNames {
    pub fn take(&mut self, name: &str) -> String {
        let name: String = name.chars().take(MAX_NAME_CHARACTERS).collect();
        let uses = self.uses.entry(name.clone()).or_default();
        *uses += 1;
        if *uses == 1 { name } else { format!("{name}.{uses}") }
    }
}
