//! What people bring from C. Each file has one habit: how it is found, its message, its fix and
//! its tests.
//!
//! The grammar has built nodes for these and the checker has typed them, so a rule only looks at the
//! tree. A fix undoes one habit and leaves valid C, so nested habits go in later rounds. What the
//! grammar does not know, such as `switch`, is named by `unparsed` where the parser stops.

mod arrays;
mod compound_assignment;
mod conditional;
mod conversions;
mod declarations;
mod do_while;
mod edits;
mod finder;
mod foreign_types;
mod global_values;

mod headers;
mod hoisting;
mod illegal_names;
mod increment;
mod line_comments;
mod missing_forms;
mod numbers;
mod outside_function;
mod preprocessor;
mod printing;
mod remainder;
mod short_circuit;
mod strings;
mod temporaries;
#[cfg(test)]
mod testing;
pub mod unparsed;
pub mod unread;
mod walk;

pub use finder::Habits;
pub use preprocessor::has_macros;
pub use walk::find;
