//! The page's requests and their answers, as JSON. A test writes the same types for TypeScript into
//! `messages.d.ts`.

use serde::{Deserialize, Serialize};

macro_rules! messages {
    ($direction:ident: $($item:item)*) => {$(
        #[derive($direction)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        $item
    )*};
}

messages! { Deserialize:
    pub struct Request {
        pub program: Program,
        pub question: Question,
    }

    /// A program with its settings, as links and drafts store them.
    pub struct Program {
        pub lang: String,
        pub code: String,
        pub edition: String,
        pub extend: String,
        pub pass: String,
        pub scope: String,
        pub args: String,
        pub stdin: String,
    }

    #[serde(tag = "kind")]
    pub enum Question {
        Languages,
        Analyse,
        Hover { offset: u32 },
        Complete { offset: u32 },
        Format,
        FixAll,
        /// Writes `options` into the option comment, in place of those that the page's menus set.
        SetOptions { options: String },
        Tokens,
        Tree,
        Translation,
        Run { seed: u32 },
        Survey { depth: Depth },
        Step { index: usize },
    }

    /// How deep calls may go. `Cautious` is for a second try, after the browser's stack has run out.
    pub enum Depth {
        Full,
        Cautious,
    }
}

messages! { Serialize:
    #[serde(tag = "kind", content = "answer")]
    pub enum Answer {
        Languages(Vec<Language>),
        Analyse(Analysis),
        Hover(Option<Hover>),
        Complete(Vec<Completion>),
        Format(Vec<Edit>),
        FixAll(Vec<Edit>),
        /// None where the program has no option comment.
        SetOptions(Option<Vec<Edit>>),
        Tokens(Listing),
        Tree(Tree),
        Translation(Translation),
        Run(Ending),
        Survey(Survey),
        Step(Option<Step>),
    }

    pub struct Language {
        pub name: &'static str,
        pub title: &'static str,
        pub extension: &'static str,
        pub editions: Vec<&'static str>,
        pub extensions: Vec<&'static str>,
        pub takes_input: bool,
        pub takes_arguments: bool,
        pub takes_rules: bool,
        pub formats: bool,
        pub translates: bool,
    }

    /// A span's start and end, in UTF-16 units, as JavaScript counts.
    pub struct Place(pub u32, pub u32);

    pub struct Edit {
        pub place: Place,
        pub text: String,
    }

    pub struct Analysis {
        pub colours: Vec<(Place, &'static str)>,
        pub problems: Vec<Problem>,
        pub in_force: Choices,
    }

    /// The options in force, from the page's settings and the program's option comment together.
    pub struct Choices {
        pub edition: &'static str,
        pub extend: String,
        pub pass: &'static str,
        pub scope: &'static str,
    }

    pub struct Problem {
        pub place: Place,
        pub line: usize,
        pub is_error: bool,
        pub message: String,
        pub fix: Option<Fix>,
    }

    pub struct Fix {
        pub title: String,
        pub is_safe: bool,
        pub edits: Vec<Edit>,
    }

    pub struct Hover {
        pub place: Place,
        pub code: String,
        pub description: String,
    }

    pub struct Completion {
        pub label: String,
        pub detail: String,
    }

    pub struct Listing {
        pub rows: Vec<Row>,
        pub is_cut: bool,
    }

    pub struct Row {
        pub place: Option<Place>,
        /// Each piece of its text, with that piece's colour.
        pub pieces: Vec<(String, &'static str)>,
    }

    pub struct Tree {
        pub root: TreeNode,
        pub is_cut: bool,
    }

    pub struct TreeNode {
        pub place: Place,
        pub role: Option<String>,
        pub title: String,
        pub details: String,
        pub children: Vec<TreeNode>,
    }

    #[serde(tag = "kind")]
    pub enum Translation {
        Made(Listing),
        Failed(Failure),
        /// The compiler knows only passing by value and static scope.
        OtherRules,
    }

    pub struct Failure {
        /// The errors as a terminal would show them, with the escape codes for colour.
        pub text: String,
        pub errors: usize,
        pub first: Option<Problem>,
    }

    #[serde(tag = "kind")]
    pub enum Ending {
        Finished { status: u8 },
        Failed(Failure),
    }

    /// Each step's line and call depth, so the page can work out which step a button goes to.
    pub struct Survey {
        pub lines: Vec<usize>,
        pub depths: Vec<usize>,
        pub failure: Option<Failure>,
    }

    pub struct Step {
        pub place: Place,
        pub sentence: String,
        pub globals: Vec<Slot>,
        pub frames: Vec<Frame>,
        pub output: String,
    }

    pub struct Frame {
        pub title: String,
        pub call_line: Option<usize>,
        pub slots: Vec<Slot>,
    }

    pub struct Slot {
        pub name: String,
        pub cells: Vec<Cell>,
        /// An array's full length, which may exceed the number of cells shown.
        pub length: Option<usize>,
        /// The length of a row, where the cells stand in rows.
        pub columns: Option<usize>,
        /// The last cell's index, if that cell is a changed item far beyond the other cells.
        pub last_index: Option<usize>,
        pub note: Option<String>,
    }

    pub struct Cell {
        pub value: String,
        pub has_changed: bool,
    }
}

#[cfg(test)]
mod tests {
    use ts_rs::{Config, TS};

    use super::*;

    /// `SNAPSHOTS=overwrite cargo test --lib` writes the file anew.
    #[test]
    fn typescript_has_the_same_types() {
        macro_rules! declarations {
            ($($name:ty)*) => { [$(format!("export {}\n", <$name>::decl(&Config::default()))),*] };
        }
        let all = declarations!(
            Request Program Question Depth Answer Language Place Edit Analysis Choices Problem Fix
            Hover Completion Listing Row Tree TreeNode Translation Failure Ending Survey Step Frame Slot Cell
        );
        let text = format!("// Generated from messages.rs by its test.\n\n{}", all.join("\n"));
        snapbox::assert_data_eq!(text, snapbox::file!["messages.d.ts"].raw());
    }
}
