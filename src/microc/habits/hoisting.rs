//! What stands in the way of moving a function's declarations to its top.

use rustc_hash::{FxHashMap, FxHashSet};

use super::finder::Finder;
use crate::base::fix::{Edit, Fix};
use crate::base::names::Name;
use crate::microc::ast::{Bind, Function, Local, Program, Scope, Variable};

#[derive(Default)]
pub struct Hoisting {
    /// In the order of the function's table of variables.
    pub moves: Vec<Move>,
    /// Gives every variable that needs one a new name. Other fixes copy names, so its region is the
    /// whole function, and it has a round to itself. The first error that needs it takes it.
    pub renaming: Option<Fix>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Free,
    /// It can share one variable with an earlier block, as two loops over `i` can.
    Shared,
    /// At the top it would be confused with another variable.
    AfterRenaming,
    /// Moving it would hide an error: it is declared twice, or is used out of its scope.
    Blocked,
}

impl Hoisting {
    pub fn plan(finder: &mut Finder, function: &Function) -> Self {
        // The formals and the leading locals stay where they are.
        let settled = function.formals.len() + function.locals().count();
        let Some((settled, moving @ [_, ..])) = function.variables.split_at_checked(settled) else {
            return Self::default();
        };
        let mut taken: FxHashSet<Name> = settled.iter().map(|it| it.bind.name()).collect();
        let mut undeclared = FxHashSet::default();
        function.walk(&mut |expr| match expr.variable() {
            Some(Variable { name, scope: Scope::Global }) => {
                taken.insert(name);
            }
            Some(Variable { name, scope: Scope::Unresolved }) => {
                undeclared.insert(name);
            }
            _ => {}
        });
        if finder.program.names.text(function.name()) == "main" {
            taken.extend(globals_set_in_main(finder.program));
        }

        // The latest local of each name that keeps it.
        let mut keepers: FxHashMap<Name, &Local> = FxHashMap::default();
        let (mut moves, mut clashing) = (vec![Move::Free; settled.len()], Vec::new());
        for local in moving {
            let name = local.bind.name();
            let can_share = |earlier: &Local| {
                let same_type =
                    (earlier.bind.typ, earlier.bind.length) == (local.bind.typ, local.bind.length);
                local.hides.is_none() && same_type
            };
            let next = match keepers.get(&name) {
                _ if local.is_duplicate || undeclared.contains(&name) => Move::Blocked,
                _ if taken.contains(&name) => Move::AfterRenaming,
                Some(earlier) if can_share(earlier) => Move::Shared,
                Some(_) => Move::AfterRenaming,
                None => Move::Free,
            };
            match next {
                Move::Free | Move::Shared => {
                    keepers.insert(name, local);
                }
                Move::AfterRenaming => {
                    clashing.push((local.bind, Scope::Local(moves.len() as u32)))
                }
                Move::Blocked => {}
            }
            moves.push(next);
        }
        Self { renaming: rename(finder, function, &clashing), moves }
    }
}

/// The globals that `main` will mention, once their values have moved into it.
pub fn globals_set_in_main(program: &Program) -> FxHashSet<Name> {
    let mut names = FxHashSet::default();
    for global in program.global_variables() {
        let Some(value) = &global.value else { continue };
        names.insert(global.bind.name());
        value.walk(&mut |expr| names.extend(expr.variable().map(|it| it.name)));
    }
    names
}

pub fn rename(
    finder: &mut Finder,
    function: &Function,
    variables: &[(Bind, Scope)],
) -> Option<Fix> {
    let (mut edits, mut new_names) = (Vec::new(), FxHashMap::default());
    for &(bind, scope) in variables {
        let new = finder.fresh_name(&format!("{}_", finder.program.names.text(bind.name())), 2);
        edits.push(Edit::replace(bind.ident.span, &new));
        new_names.insert(scope, new);
    }
    function.walk(&mut |expr| {
        let new = expr.variable().and_then(|it| new_names.get(&it.scope));
        edits.extend(new.map(|new| Edit::replace(expr.span, new)));
    });
    let name = finder.program.names.quoted(variables.first()?.0.name());
    let message = format!(
        "first rename it, since at the top of the function it would clash with another {name}"
    );
    Some(Fix::safe(message, edits).within(function.span))
}
