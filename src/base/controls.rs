//! The phrases with which a message tells the user to change a setting. In a terminal they name a
//! command-line option. In the web playground they name a control on the page.

const IS_ON_PAGE: bool = cfg!(target_arch = "wasm32");

const fn either(in_terminal: &'static str, on_page: &'static str) -> &'static str {
    if IS_ON_PAGE { on_page } else { in_terminal }
}

pub const TOO_DEEP: &str = either(
    "check that the recursion reaches a base case, or raise `--max-depth`",
    "check that the recursion reaches a base case; this page allows no deeper calls",
);

pub const STEP_LIMIT: &str = either("`--max-steps` sets the limit", "this page allows no more");

pub const GIVE_INPUT: &str = either(
    "type it, pipe it in, or for `microc test` put it in NAME.in",
    "type it in Input, under Settings",
);

pub const ONE_VALUE_PER_LINE: &str = either(
    "the input holds one value on each line",
    "in Input, under Settings, write one value on each line",
);

pub const GIVE_ARGUMENTS: &str = either(
    "write them after the program's name, or for `microc test` in NAME.args",
    "type them in Arguments, under Settings",
);

pub const NO_EDITION: &str = either("`microc` without `--edition`", "the edition `auto`");

/// How a message names an edition, as in "with `--edition txl`".
pub fn edition(name: &str) -> String {
    if IS_ON_PAGE { format!("the edition `{name}`") } else { format!("`--edition {name}`") }
}

pub fn choose_edition(name: &str) -> String {
    if IS_ON_PAGE {
        "choose it under Settings".to_owned()
    } else {
        format!("add {}", edition(name))
    }
}

/// How a message names an extension, as in "`--extend arrays` switches this on".
pub fn extension(name: &str) -> String {
    if IS_ON_PAGE { format!("`{name}`, under Settings,") } else { format!("`--extend {name}`") }
}
