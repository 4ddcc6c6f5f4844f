//! Writes a tree as source text, by filling in a syntax's templates.

use super::keys::Key;
use super::naming::{Namespace, Naming, is_hidden};
use super::syntax::Syntax;
use crate::base::names::Name;
use crate::base::source::Span;
use crate::microc::ast::{Bind, Declarator, Expr, Function, Program, Scope, Size, Stmt, StmtKind};
use crate::microc::features::Dialect;
use crate::microc::syntax::value::{Type, Word};

const MAX_LISTED_ITEMS: usize = 100_000;
const MAX_MEGABYTES: usize = 8;
/// Deeper code is not indented. Each `else if` adds a level, so the text would grow quadratically.
const MAX_INDENTED_LEVELS: usize = 32;

/// A program's text, and the keys that went into it.
#[derive(Clone, Default)]
pub struct Written {
    pub text: String,
    pub keys: Vec<Key>,
}

/// Something that a program needs, and the language lacks.
pub struct Unsupported {
    pub what: String,
    pub place: Span,
}

/// The choices that the templates leave open.
#[derive(Clone, Copy, Default)]
pub struct WriteOptions {
    pub may_omit_braces: bool,
    pub may_share_declarations: bool,
    /// Whether every operand that is an operation gets parentheses.
    pub parenthesises_all: bool,
    /// Whether the globals come after the functions, which MicroC allows.
    pub puts_globals_last: bool,
    /// If set, a comment in this key's template goes before the statements of each body.
    pub comment: Option<Key>,
    /// Whether some integers are written in octal or hexadecimal.
    pub uses_other_bases: bool,
}

/// Whether a variable is global or local. The tree that is written need not have been checked.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Program,
    Function,
}

impl From<Scope> for Owner {
    fn from(scope: Scope) -> Self {
        if matches!(scope, Scope::Local(_)) { Owner::Function } else { Owner::Program }
    }
}

pub type Text = Result<String, Unsupported>;

pub struct Writer<'a> {
    pub program: &'a Program,
    pub syntax: &'a Syntax,
    pub write_options: WriteOptions,
    /// The span of the node that is being written, for errors.
    pub place: Span,
    /// Arrays whose set-up code must wait until all the declarations have been written.
    pub arrays_to_set_up: Vec<(Bind, Owner)>,
    /// How many lists of statements enclose the node that is being written.
    pub depth: usize,
    naming: Naming,
    is_in_own_main: bool,
    keys: Vec<Key>,
}

pub fn write(
    program: &Program,
    syntax: &Syntax,
    write_options: WriteOptions,
) -> Result<Written, Unsupported> {
    let naming = Naming::new(program, syntax)
        .ok_or_else(|| Unsupported { what: "more `names`".to_owned(), place: Span::default() })?;
    let (place, keys, arrays_to_set_up) = Default::default();
    let mut writer = Writer {
        program,
        syntax,
        write_options,
        place,
        naming,
        arrays_to_set_up,
        depth: 0,
        is_in_own_main: false,
        keys,
    };
    let text = writer.whole_program()?;
    Ok(Written {
        text: text.trim_matches('\n').replace("\n\n\n", "\n\n") + "\n",
        keys: writer.keys,
    })
}

impl Writer<'_> {
    pub fn fill(&mut self, key: Key, fillings: &[(&str, &str)]) -> Text {
        let (key, template) = self.syntax.template(key);
        self.note(key);
        let template = template.ok_or_else(|| self.lack(format!("`{}`", key.title())))?;
        let flat = (self.depth > MAX_INDENTED_LEVELS).then(|| template.without_margins()).flatten();
        self.within_limit(flat.as_ref().unwrap_or(template).fill(fillings))
    }

    /// Limits the size, since a template that uses a hole twice doubles the text at each level.
    pub fn within_limit(&self, text: String) -> Text {
        if text.len() > MAX_MEGABYTES << 20 {
            return Err(self.lack(format!("room for more than {MAX_MEGABYTES} MB of text")));
        }
        Ok(text)
    }

    pub fn note(&mut self, key: Key) {
        if !self.keys.contains(&key) {
            self.keys.push(key);
        }
    }

    pub fn lack(&self, what: impl Into<String>) -> Unsupported {
        Unsupported { what: what.into(), place: self.place }
    }

    fn whole_program(&mut self) -> Text {
        let program = self.program;
        let mut globals = Vec::new();
        for prototype in &program.prototypes {
            let formals = self.formals(prototype)?;
            let (typ, name) = (
                self.type_name(Key::Prototype, prototype.header.typ)?,
                self.function_name(prototype.name()),
            );
            globals.push(
                self.fill(
                    Key::Prototype,
                    &[("type", &typ), ("name", &name), ("formals", &formals)],
                )?,
            );
        }
        for declaration in &program.globals {
            globals.push(self.declaration(&declaration.declarators, Owner::Program)?);
        }
        let (mut functions, mut main) = (Vec::new(), String::new());
        for (index, function) in program.functions.iter().enumerate() {
            // Only a foreign `layout` places `main`. In MicroC it stays among the other functions.
            if Some(index) == program.main() && self.syntax.is_foreign {
                self.arrays_to_set_up = program
                    .global_binds()
                    .filter(|it| it.length.is_some())
                    .map(|&it| (it, Owner::Program))
                    .collect();
                main = self.main(function)?;
            } else if self.syntax.operation(program.names.text(function.name())).is_none() {
                functions.push(self.function(function)?);
            }
        }
        let mut globals = globals.join("\n");
        if self.write_options.puts_globals_last {
            functions.push(std::mem::take(&mut globals));
        }
        let has_no_room = !self.syntax.has_hole(Key::Layout, "globals");
        if let Some(first) = program.globals.first().filter(|_| has_no_room) {
            return Err(Unsupported { what: "globals".to_owned(), place: first.span });
        }
        self.fill(
            Key::Layout,
            &[("globals", &globals), ("functions", &functions.join("\n\n")), ("main", &main)],
        )
    }

    fn main(&mut self, main: &Function) -> Text {
        if !self.syntax.has_own_main() {
            return self.function(main);
        }
        // Drop a final `return` of a literal, since it only sets the exit status.
        let gives_status = |last: &Stmt| matches!(&last.kind, StmtKind::Return(value) if value.iter().all(Expr::is_literal));
        let stmts = main.statements();
        let body =
            stmts.split_last().filter(|(last, _)| gives_status(last)).map_or(stmts, |it| it.1);
        if let Some(stmt) =
            body.iter().find(|it| it.any(&|inner| matches!(inner.kind, StmtKind::Return(_))))
        {
            return Err(Unsupported { what: "a `return` in `main`".to_owned(), place: stmt.span });
        }
        self.is_in_own_main = true;
        let (locals, body) = (self.locals(main)?, self.statements(body)?);
        self.is_in_own_main = false;
        self.fill(Key::Main, &[("locals", &locals), ("body", &body)])
    }

    fn formals(&mut self, function: &Function) -> Text {
        let mut formals = Vec::new();
        for (position, formal) in function.formals.iter().enumerate() {
            let sizes =
                self.sizes(function.formal_sizes.get(position).map_or(&[], Vec::as_slice))?;
            let key = if formal.typ.item().is_some() && sizes.is_empty() {
                Key::ArrayFormal
            } else {
                Key::Formal
            };
            let namespace = if is_hidden(formal, function) {
                Namespace::HiddenFormals
            } else {
                Namespace::Variables
            };
            self.place = formal.span;
            let (typ, name) =
                (self.type_name(key, formal.typ)?, self.name(formal.name(), namespace) + &sizes);
            formals.push(self.fill(key, &[("type", &typ), ("name", &name)])?);
        }
        Ok(formals.join(", "))
    }

    fn sizes(&mut self, sizes: &[Size]) -> Text {
        let mut text = String::new();
        for size in sizes {
            let size =
                size.value.as_ref().map(|it| self.expression(it)).transpose()?.unwrap_or_default();
            text += &self.fill(Key::Size, &[("size", &size)])?;
        }
        Ok(text)
    }

    fn function(&mut self, function: &Function) -> Text {
        let formals = self.formals(function)?;
        let (locals, body) = (self.locals(function)?, self.statements(function.statements())?);
        self.place = function.header.span;
        let key = if function.header.typ == Type::Void { Key::VoidFunction } else { Key::Function };
        let (typ, name) =
            (self.type_name(key, function.header.typ)?, self.function_name(function.name()));
        self.fill(
            key,
            &[
                ("type", &typ),
                ("name", &name),
                ("formals", &formals),
                ("locals", &locals),
                ("body", &body),
            ],
        )
    }

    fn locals(&mut self, function: &Function) -> Text {
        let locals =
            function.locals().map(|it| self.variable(Key::Local, &it.bind, None, Owner::Function));
        Ok(locals.collect::<Result<Vec<_>, _>>()?.join("\n"))
    }

    pub fn declaration(&mut self, declarators: &[Declarator], owner: Owner) -> Text {
        if declarators.len() > 1
            && self.write_options.may_share_declarations
            && !declarators.iter().any(is_shaped)
        {
            return self.shared_declaration(declarators, owner);
        }
        let mut lines = Vec::new();
        for declarator @ Declarator { bind, value, .. } in declarators {
            if is_shaped(declarator) {
                lines.push(self.shaped(declarator, owner)?);
                continue;
            }
            let [for_local, for_global] = match value {
                _ if bind.typ.item().is_some() => [Key::Array, Key::GlobalArray],
                Some(_) => [Key::Initializer, Key::GlobalInitializer],
                None => [Key::Local, Key::Global],
            };
            let key = if owner == Owner::Program { for_global } else { for_local };
            lines.push(self.variable(key, bind, value.as_ref(), owner)?);
        }
        Ok(lines.join("\n"))
    }

    /// Writes an `is_shaped` declarator by a plain variable's template, with `a[2][3]` as its name.
    fn shaped(&mut self, Declarator { bind, sizes, value, .. }: &Declarator, owner: Owner) -> Text {
        let sizes = match bind.length.filter(|_| sizes.is_empty()) {
            Some(length) => self.fill(Key::Size, &[("size", &length.to_string())])?,
            None => self.sizes(sizes)?,
        };
        let key = match (value, owner) {
            _ if bind.is_const => Key::Constant,
            (Some(_), Owner::Program) => Key::GlobalInitializer,
            (Some(_), Owner::Function) => Key::Initializer,
            (None, Owner::Program) => Key::Global,
            (None, Owner::Function) => Key::Local,
        };
        if self.syntax.has_hole(key, "zero") {
            self.place = bind.span;
            return Err(self.lack("an array with such sizes and no values"));
        }
        let value = value.as_ref().map(|it| self.expression(it)).transpose()?.unwrap_or_default();
        let (typ, name) =
            (self.type_name(key, bind.typ)?, self.variable_name(bind.name(), owner) + &sizes);
        self.fill(key, &[("type", &typ), ("name", &name), ("value", &value)])
    }

    /// `int a = 1, b;` has no key. Only a language that declares as C does gets it.
    fn shared_declaration(&mut self, declarators: &[Declarator], owner: Owner) -> Text {
        let mut parts = Vec::new();
        for Declarator { bind, value, .. } in declarators {
            let mut part = self.variable_name(bind.name(), owner);
            part.extend(bind.length.map(|length| format!("[{length}]")));
            if let Some(value) = value {
                part += &format!(" = {}", self.expression(value)?);
            }
            parts.push(part);
        }
        let typ = self.type_name(Key::Local, declarators[0].bind.typ)?;
        self.fill(Key::Local, &[("type", &typ), ("name", &parts.join(", "))])
    }

    /// Fills the template of any key that declares one variable.
    pub fn variable(&mut self, key: Key, bind: &Bind, value: Option<&Expr>, owner: Owner) -> Text {
        let value = value.map(|it| self.expression(it)).transpose()?.unwrap_or_default();
        self.place = bind.span;
        let (typ, name) = (self.type_name(key, bind.typ)?, self.variable_name(bind.name(), owner));
        if matches!(key, Key::Array | Key::GlobalArray) && bind.length.is_none() {
            return Err(self.lack("an array whose size is no literal"));
        }
        let length = bind.length.map_or(0, |length| length.get() as usize);
        let (mut zero, mut zeros) = (String::new(), String::new());
        if self.syntax.has_hole(key, "zero") || self.syntax.has_hole(key, "zeros") {
            zero = self.literal(bind.typ.item().unwrap_or(bind.typ), Word::ZERO)?;
        }
        if self.syntax.has_hole(key, "zeros") {
            if length > MAX_LISTED_ITEMS {
                return Err(self.lack("an array that is too long to list its items"));
            }
            zeros = vec![zero.as_str(); length].join(", ");
        }
        let size = length.to_string();
        self.fill(
            key,
            &[
                ("type", &typ),
                ("name", &name),
                ("value", &value),
                ("size", &size),
                ("zero", &zero),
                ("zeros", &zeros),
            ],
        )
    }

    /// The text for `{type}`: an array gives its items' type. Classic MicroC types only variables.
    fn type_name(&mut self, key: Key, typ: Type) -> Text {
        let is_untyped =
            self.program.dialect() == Dialect::Classic && !matches!(key, Key::Local | Key::Global);
        if is_untyped || !self.syntax.has_hole(key, "type") {
            return Ok(String::new());
        }
        self.fill(Key::TypeName(typ.item().unwrap_or(typ)), &[])
    }

    pub fn variable_name(&self, name: Name, owner: Owner) -> String {
        let is_of_main = self.is_in_own_main && owner == Owner::Function;
        self.name(name, if is_of_main { Namespace::LocalsOfMain } else { Namespace::Variables })
    }

    pub fn function_name(&self, name: Name) -> String {
        self.name(name, Namespace::Functions)
    }

    fn name(&self, name: Name, namespace: Namespace) -> String {
        self.naming.get(name, namespace).unwrap_or(self.program.names.text(name)).to_owned()
    }
}

/// Whether the declarator goes beyond `a` or `a[3]`: it has `const`, other sizes, or a list.
fn is_shaped(it: &Declarator) -> bool {
    it.bind.is_const || !it.sizes.is_empty() || (it.brackets.is_some() && it.value.is_some())
}
