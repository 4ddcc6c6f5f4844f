//! A language's predefined words: its keywords and its built-in functions.

pub struct Vocabulary {
    pub keywords: Vec<&'static str>,
    pub builtins: Vec<BuiltinHelp>,
    /// The function that a run starts from, such as `main`. An editor must not rename it.
    pub entry: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub struct BuiltinHelp {
    pub name: &'static str,
    /// The name with its parameters in parentheses, as a definition would have them.
    pub signature: &'static str,
    pub help: &'static str,
}

impl BuiltinHelp {
    /// Takes the name from the signature: the last word before its parameters.
    pub fn new((signature, help): (&'static str, &'static str)) -> Self {
        let head = signature.split(['(', ':']).next().unwrap_or(signature);
        Self { name: head.rsplit(' ').next().unwrap_or(head), signature, help }
    }
}
