//! What stands in the way of moving a function's declarations to its top.

use rustc_hash::{FxHashMap, FxHashSet};

use super::finder::Finder;
use crate::base::fix::{Edit, Fix};
use crate::base::names::Name;
use crate::lang::microc::syntax::ast::{Bind, BlockLocal, Function, Program, Scope};

#[derive(Default)]
pub struct Hoisting {
    /// For each block local.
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
        if function.block_locals.is_empty() {
            return Self::default();
        }
        let mut taken: FxHashSet<Name> = function.variables().map(Bind::name).collect();
        let mut undeclared = FxHashSet::default();
        function.walk(&mut |expr| match expr.mention() {
            Some((ident, Scope::Global)) => drop(taken.insert(ident.name)),
            Some((ident, Scope::Unresolved)) => drop(undeclared.insert(ident.name)),
            _ => {}
        });
        if finder.program.names.text(function.name()) == "main" {
            taken.extend(globals_set_in_main(finder.program));
        }

        let leading: FxHashSet<Name> = function.locals.iter().map(Bind::name).collect();
        // The latest local of each name that keeps it, and the end of the latest block that has one.
        let mut keepers: FxHashMap<Name, &BlockLocal> = FxHashMap::default();
        let mut blocks = FxHashSet::default();
        let mut moves = Vec::new();
        for local in &function.block_locals {
            let name = local.bind.name();
            let is_at_top = local.scope.end == function.span.end;
            let is_duplicate =
                !blocks.insert((name, local.scope.end)) || (is_at_top && leading.contains(&name));
            let can_share = |earlier: &BlockLocal| {
                let same_type =
                    (earlier.bind.typ, earlier.bind.length) == (local.bind.typ, local.bind.length);
                earlier.scope.end <= local.scope.start && same_type
            };
            let next = match keepers.get(&name) {
                _ if is_duplicate || undeclared.contains(&name) => Move::Blocked,
                _ if taken.contains(&name) => Move::AfterRenaming,
                Some(earlier) if can_share(earlier) => Move::Shared,
                Some(_) => Move::AfterRenaming,
                None => Move::Free,
            };
            if matches!(next, Move::Free | Move::Shared) {
                keepers.insert(name, local);
            }
            moves.push(next);
        }
        let clashing = (0..)
            .zip(&function.block_locals)
            .filter(|&(index, _)| moves[index as usize] == Move::AfterRenaming);
        let clashing: Vec<_> =
            clashing.map(|(index, local)| (local.bind, Scope::Block(index))).collect();
        Self { renaming: rename(finder, function, &clashing), moves }
    }
}

/// The globals that `main` will mention, once their values have moved into it.
pub fn globals_set_in_main(program: &Program) -> FxHashSet<Name> {
    let mut names = FxHashSet::default();
    for stmt in &program.additions.declarations {
        let declarators = stmt.declaration().into_iter().flat_map(|it| &it.declarators);
        names.extend(declarators.filter(|it| it.value.is_some()).map(|it| it.bind.name()));
        stmt.walk(&mut |expr| names.extend(expr.variable()));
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
        new_names.insert((bind.name(), scope), new);
    }
    function.walk(&mut |expr| {
        let Some((ident, scope)) = expr.mention() else { return };
        edits.extend(new_names.get(&(ident.name, scope)).map(|new| Edit::replace(ident.span, new)));
    });
    let name = finder.program.names.quoted(variables.first()?.0.name());
    let message = format!(
        "first rename it, since at the top of the function it would clash with another {name}"
    );
    Some(Fix::safe(message, edits).within(function.span))
}
