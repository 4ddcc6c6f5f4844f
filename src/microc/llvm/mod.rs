//! Compiles MicroC to LLVM IR, as text, in the simplest way that is right.
//!
//! Each variable gets a stack slot, and each use of it is a `load` or a `store`. LLVM's `mem2reg`
//! pass can turn the slots into registers, so no variable needs a `phi`.
//!
//! Pointers are written with their types, as `i32*`. LLVM 14 needs that; later versions accept it.

mod builder;
mod choices;
mod expressions;

mod runtime;
mod spelling;
mod statements;
mod storage;

use std::collections::BTreeMap;
use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use self::builder::Builder;
use self::spelling::{UniqueNames, type_name};
use super::ast::{Bind, Function, Program};
use super::check::Checked;
use super::features::Dialect;
use super::syntax::builtins::Builtin;
use super::syntax::value::{Type, Word};
use crate::base::names::Name;
use crate::base::source::Source;
use crate::base::translation::Translation;

/// Where a variable lives: a global, or an `alloca` of the current function.
#[derive(Clone)]
struct Slot {
    pointer: String,
    typ: Type,
    /// The length, if the slot holds an array. The slot of an array formal holds only a pointer.
    length: Option<NonZeroU32>,
}

/// The labels that `break` and `continue` go to.
struct LoopExits {
    end: String,
    next_turn: String,
}

struct Compiler<'a> {
    program: &'a Program,
    builder: Builder<'a>,
    globals: FxHashMap<Name, Slot>,
    /// In the order of `Function::variables`.
    locals: Vec<Slot>,
    /// The innermost is last.
    open_loops: Vec<LoopExits>,
    /// In the order of `Program::functions`.
    function_names: Vec<String>,
    used_builtins: Vec<Builtin>,
    /// Maps each string literal's interned id (its `Word`) to the `N` in its LLVM name `@string.N`.
    strings: BTreeMap<i64, usize>,
    uses_memset: bool,
}

pub fn translate(checked: Checked, source: &Source) -> Translation {
    let program = checked.program();
    // The prefix keeps a function named `exit` or `puts` apart from the C library's.
    let mut unique = UniqueNames::default();
    let name = |it: &Function| format!("@fn.{}", unique.take(program.names.text(it.name())));
    let mut compiler = Compiler {
        program,
        builder: Builder::new(source),
        globals: FxHashMap::default(),
        locals: Vec::new(),
        open_loops: Vec::new(),
        function_names: program.functions.iter().map(name).collect(),
        used_builtins: Vec::new(),
        strings: BTreeMap::new(),
        uses_memset: false,
    };
    compiler.define_globals();
    for index in 0..program.functions.len() {
        compiler.define_function(index);
    }
    compiler.define_entry_point(checked.entry_index());
    compiler.define_strings_and_memset();
    let mut translation = compiler.builder.finish();
    runtime::define(&compiler.used_builtins, program.dialect(), &mut translation);
    translation
}

impl Slot {
    fn of(variable: &Bind, pointer: String) -> Self {
        Self { pointer, typ: variable.typ, length: variable.length }
    }
}

impl Compiler<'_> {
    fn typ(&self, typ: Type) -> &'static str {
        type_name(typ, self.program.dialect())
    }

    fn define_globals(&mut self) {
        let mut unique = UniqueNames::default();
        for declarator in self.program.global_variables() {
            let global = &declarator.bind;
            let pointer =
                format!("@global.{}", unique.take(self.program.names.text(global.name())));
            let (slot, contents) = self.global(declarator, &pointer);
            self.builder.top_level(format!("{pointer} = global {contents}"), global.span);
            self.globals.insert(global.name(), slot);
        }
        if !self.globals.is_empty() {
            self.builder.text("\n");
        }
    }

    fn define_function(&mut self, index: usize) {
        let function = &self.program.functions[index];
        let mut unique = UniqueNames::default();
        let names: Vec<_> = function
            .variables
            .iter()
            .map(|it| unique.take(self.program.names.text(it.bind.name())))
            .collect();
        let mut formals = Vec::new();
        for (formal, name) in function.formals.iter().zip(&names) {
            formals.push(format!("{} %{name}.arg", self.typ(formal.typ)));
        }
        let (result, name) = (function.header.typ, &self.function_names[index]);
        let header = format!("define {} {name}({})", self.typ(result), formals.join(", "));
        self.builder.begin_function(&header, function.header.span);

        // An `alloca` in a loop would take more of the stack on each turn, so all are at the entry.
        self.locals.clear();
        let leading_count = function.formals.len() + function.locals().count();
        for (position, (local, name)) in function.variables.iter().zip(&names).enumerate() {
            let (slot, span) = (Slot::of(&local.bind, format!("%{name}.slot")), local.bind.span);
            self.builder.emit(format!("{} = alloca {}", slot.pointer, self.contents(&slot)), span);
            if position < function.formals.len() {
                self.store(&format!("%{name}.arg"), &slot, span);
            } else if position < leading_count {
                let zero = self.constant(slot.typ, Word::ZERO);
                self.store(&zero, &slot, span);
            }
            self.locals.push(slot);
        }

        self.statements(function.statements());
        // A function that reaches its `}` gives 0, `false` or 0.0.
        if self.builder.is_reachable() {
            let zero = self.constant(result, Word::ZERO);
            self.ret(result, &zero, function.closing_brace());
        }
        self.builder.text("}\n\n");
    }

    fn define_entry_point(&mut self, main: usize) {
        let (result, name) = (self.program.functions[main].header.typ, &self.function_names[main]);
        let body = if self.program.dialect() == Dialect::Typed && result == Type::Int {
            format!("%status = call i32 {name}()\n  ret i32 %status")
        } else {
            format!("call {} {name}()\n  ret i32 0", self.typ(result))
        };
        self.builder.text("; The system starts here, and takes the result as the exit status.");
        self.builder.text(&format!("define i32 @main() {{\n  {body}\n}}"));
    }
}
