//! Redefining functions at the prompt, for the REPLs of languages that type-check their calls.
//!
//! Any entry may redefine a function that others call. So a new definition may call undefined
//! functions, and before an entry runs, every function that it can reach is checked again.

use rustc_hash::FxHashSet;

use crate::base::codes;
use crate::base::diagnostic::Diagnostics;
use crate::base::names::Name;

/// The old definitions that no new one replaces, followed by the new ones.
pub fn redefined<T: Clone>(old: &[T], new: Vec<T>, name_of: impl Fn(&T) -> Name) -> Vec<T> {
    let replaced: FxHashSet<_> = new.iter().map(&name_of).collect();
    let kept = old.iter().filter(|definition| !replaced.contains(&name_of(definition)));
    kept.cloned().chain(new).collect()
}

/// Ignores calls of undefined functions, or mutual recursion could not be entered at the prompt.
pub fn allowing_later_definitions(diagnostics: Diagnostics) -> Result<(), Diagnostics> {
    diagnostics.filter(|error| error.code != codes::UNDEFINED_FUNCTION).or_ok(())
}

/// Calls `check` once on each function in `pending` or reachable from it. `check` takes a
/// function's index, and gives the indices of the functions that it calls.
pub fn check_reachable(mut pending: Vec<usize>, mut check: impl FnMut(usize) -> Vec<usize>) {
    let mut checked = FxHashSet::default();
    while let Some(index) = pending.pop() {
        if checked.insert(index) {
            pending.extend(check(index));
        }
    }
}
