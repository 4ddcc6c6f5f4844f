//! Renames the variables and functions whose names the target language cannot use.

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::Syntax;
use crate::base::names::Name;
use crate::microc::ast::{Bind, Function, Program};

/// The kinds of name. MicroC keeps them apart, but in another language they may clash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Functions,
    Variables,
    /// If `main`'s body is written at the top level, its locals may clash with globals.
    LocalsOfMain,
    /// Parameters that a local of the same name hides, so that nothing can use them.
    HiddenFormals,
}

#[derive(Default)]
pub struct Naming {
    new: FxHashMap<(Name, Namespace), String>,
}

impl Naming {
    /// None if the syntax file's `names` lists too few names for the program.
    pub fn new(program: &Program, syntax: &Syntax) -> Option<Self> {
        let mut naming = Self::default();
        if !syntax.is_foreign {
            return Some(naming);
        }
        let text = |bind: &Bind| program.names.text(bind.name());
        let variables: Vec<_> = program
            .global_binds()
            .chain(program.functions.iter().flat_map(own_variables))
            .collect();
        let is_listed = !syntax.names.is_empty();
        let mut listed = syntax.names.iter().filter(|it| !syntax.is_reserved(it));
        let (mut made, mut has_enough) = (FxHashSet::default(), true);
        let mut rename = |bind: &Bind, namespace| {
            if naming.new.contains_key(&(bind.name(), namespace)) {
                return;
            }
            let is_free = |name: &String| {
                program.names.find(name).is_none()
                    && !syntax.is_reserved(name)
                    && !made.contains(name)
            };
            let fresh = if is_listed {
                listed.next().cloned()
            } else {
                (1..).map(|number| format!("{}{number}", text(bind))).find(is_free)
            };
            has_enough &= fresh.is_some();
            made.extend(fresh.clone());
            naming.new.insert((bind.name(), namespace), fresh.unwrap_or_default());
        };
        let names: FxHashSet<_> = variables.iter().map(|it| it.name()).collect();
        for variable in variables.iter().filter(|it| is_listed || syntax.is_reserved(text(it))) {
            rename(variable, Namespace::Variables);
        }
        for function in &program.functions {
            for formal in function.formals.iter().filter(|it| is_hidden(it, function)) {
                rename(formal, Namespace::HiddenFormals);
            }
            let name = text(&function.header);
            if name == "main" && syntax.has_own_main() {
                let globals: FxHashSet<_> = program.global_binds().map(Bind::name).collect();
                let is_global = |local: &&Bind| globals.contains(&local.name());
                own_variables(function)
                    .filter(is_global)
                    .for_each(|it| rename(it, Namespace::LocalsOfMain));
            } else if name != "main"
                && program.features.builtin(name).is_none()
                && syntax.operation(name).is_none()
                && (is_listed || syntax.is_reserved(name) || names.contains(&function.name()))
            {
                rename(&function.header, Namespace::Functions);
            }
        }
        has_enough.then_some(naming)
    }

    /// None for a name that stays as it is.
    pub fn get(&self, name: Name, namespace: Namespace) -> Option<&str> {
        let own = self.new.get(&(name, namespace)).map(String::as_str);
        own.or_else(|| {
            (namespace == Namespace::LocalsOfMain).then(|| self.get(name, Namespace::Variables))?
        })
    }
}

pub fn is_hidden(formal: &Bind, function: &Function) -> bool {
    function.locals().any(|local| local.bind.name() == formal.name())
}

fn own_variables(function: &Function) -> impl Iterator<Item = &Bind> {
    function.variables.iter().map(|local| &local.bind)
}
