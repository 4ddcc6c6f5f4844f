//! What the REPLs of languages with type-checked functions share.
//!
//! Any entry may redefine a function that others call. So a definition is checked only as far as it
//! can be, and before something runs, every function that it can reach is checked again.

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

/// A new function may call one that is still to be defined, or mutual recursion could not be typed.
pub fn allowing_later_definitions(diagnostics: Diagnostics) -> Result<(), Diagnostics> {
    diagnostics.filter(|error| error.code != codes::UNDEFINED_FUNCTION).or_ok(())
}

/// Checks each function that the `pending` ones can reach, once. `check` takes a function's index,
/// and gives those of the functions that it calls.
pub fn check_reachable(mut pending: Vec<usize>, mut check: impl FnMut(usize) -> Vec<usize>) {
    let mut checked = FxHashSet::default();
    while let Some(index) = pending.pop() {
        if checked.insert(index) {
            pending.extend(check(index));
        }
    }
}
