//! Makes a failing program smaller, greedily: large cuts first, then ever finer ones.

use rustc_hash::FxHashSet;

pub enum Reply {
    StillFails,
    NoLongerFails,
    Stop,
}

pub trait Shrinkable: Sized {
    type Edit;

    /// A text that identifies the program, so that no candidate is tried twice.
    fn identity(&self) -> &str;

    /// What shrinking lowers: first the amount of program, then the size of its numbers.
    fn weight(&self) -> (usize, u64);

    /// The program after the edit. None if correct implementations could disagree on its meaning.
    fn edited(&self, edit: &Self::Edit) -> Option<Self>;
}

/// Each pass proposes edits of one kind.
pub type Pass<S> = fn(&S) -> Vec<<S as Shrinkable>::Edit>;

/// Repeats the passes until none helps. Gives the smallest program, or None if `test` says to stop.
pub fn greedily<S: Shrinkable>(
    mut best: S,
    passes: &[Pass<S>],
    test: &mut dyn FnMut(&S) -> Reply,
) -> Option<S> {
    let mut tried = FxHashSet::default();
    let mut weight_before_round = None;
    while weight_before_round.replace(best.weight()) != Some(best.weight()) {
        for pass in passes {
            // The edits before `next` did not help, so they are not retried until the next round.
            let (mut edits, mut next) = (pass(&best), 0);
            while let Some(edit) = edits.get(next) {
                let is_new =
                    |it: &S| it.weight() < best.weight() && tried.insert(it.identity().to_owned());
                let candidate = best.edited(edit).filter(is_new);
                match candidate.map(|candidate| (test(&candidate), candidate)) {
                    Some((Reply::StillFails, smaller)) => {
                        best = smaller;
                        edits = pass(&best);
                    }
                    Some((Reply::Stop, _)) => return None,
                    Some((Reply::NoLongerFails, _)) | None => next += 1,
                }
            }
        }
    }
    Some(best)
}
