//! The functions that a program may call. A program includes only the definitions that it uses.

pub struct Helper {
    pub name: &'static str,
    definition: &'static str,
    pub has_effect: bool,
}

/// All parameter names differ, so that inlining these functions does not itself cause shadowing.
pub const HELPERS: [Helper; 6] = [
    Helper { name: "twice", definition: "fun int twice(int t) = t + t", has_effect: false },
    Helper { name: "minus", definition: "fun int minus(int p, int q) = p - q", has_effect: false },
    Helper { name: "small", definition: "fun bool small(int s) = s < 3", has_effect: false },
    Helper { name: "noisy", definition: "fun int noisy(int u) = write(u)", has_effect: true },
    Helper { name: "second", definition: "fun int second([int] v) = v[1]", has_effect: false },
    Helper {
        name: RECURSIVE,
        definition: "fun int total(int n) = if n < 1 then 0 else n + total(n - 1)",
        has_effect: false,
    },
];

pub const RECURSIVE: &str = "total";

pub fn definitions_for(body: &str) -> String {
    let is_named = |helper: &&Helper| {
        body.split(|it: char| !it.is_ascii_alphanumeric()).any(|it| it == helper.name)
    };
    HELPERS.iter().filter(is_named).flat_map(|helper| [helper.definition, "\n"]).collect()
}
