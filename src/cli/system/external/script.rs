//! Turns a user's `--with` command into the script that the shell runs.
//!
//! A shell gives only the status of the last command, so in `./mine {} | lli` a crash of `./mine`
//! cannot be seen from outside. Each simple command `c` is therefore rewritten to
//! `{ c || microc_note KIND $?; }`, which means the same and also writes a failure to a file.

/// The environment variable that names the file of failures.
pub const NOTES_VARIABLE: &str = "MICROC_STATUSES";

/// `bash` reads this before any script that the command starts. Unlike `dash`, it says nothing
/// when an early stage of a pipeline is killed.
pub const BASH_STARTUP: &str =
    "trap 'printf \"step %s\\n\" \"${PIPESTATUS[@]}\" 2>/dev/null >> \"$MICROC_STATUSES\"' ERR\n";

const NOTE_FUNCTION: &str =
    "microc_note() { echo \"$1 $2\" >> \"$MICROC_STATUSES\"; return \"$2\"; }; ";

/// Words that may stand before a command without being part of it.
const LEADING_KEYWORDS: [&str; 9] =
    ["if", "then", "elif", "else", "while", "until", "do", "!", "{"];
/// Words that start something other than a simple command.
const OTHER_KEYWORDS: [&str; 4] = ["for", "fi", "done", "}"];
const OPERATORS: [&str; 8] = ["&&", "||", "|", "&", ";", "\n", "(", ")"];

#[derive(Clone, Copy, PartialEq)]
enum Piece<'a> {
    Word(&'a str),
    Operator(&'a str),
}

/// Whether the text means itself to a shell, inside any number of quotes.
pub fn is_plain(text: &str) -> bool {
    text.chars().all(is_plain_character)
}

pub fn is_plain_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '/' | '.' | '_' | '-' | '+')
}

/// Places a test's arguments, which the shell holds as `"$@"`. Inside quotes they must be written
/// out, so there the first argument that is not plain is given back as the error.
pub fn with_arguments<'a>(command: &str, arguments: &'a [String]) -> Result<String, &'a str> {
    if !command.contains("{args}") {
        let suffix = if arguments.is_empty() { "" } else { " \"$@\"" };
        return Ok(format!("{}{suffix}", command.trim_end()));
    }
    let Some(unusual) = arguments.iter().find(|argument| !is_plain(argument)) else {
        return Ok(command.replace("{args}", &arguments.join(" ")));
    };
    let pieces = split(command).unwrap_or_default();
    let unquoted = pieces.iter().filter(|&&piece| piece == Piece::Word("{args}")).count();
    if unquoted == command.matches("{args}").count() {
        Ok(command.replace("{args}", "\"$@\""))
    } else {
        Err(unusual)
    }
}

/// The command, rewritten to note each failure. None where it uses syntax that `split` does not
/// follow, such as `case`.
pub fn noting_failures(command: &str) -> Option<String> {
    let mut script = NOTE_FUNCTION.to_owned();
    let mut words = Vec::new();
    let mut before = "";
    for piece in split(command)?.into_iter().chain([Piece::Operator("")]) {
        match piece {
            Piece::Word(word) => words.push(word),
            Piece::Operator(after) => {
                script += &rewrite(&words, before, after);
                script += after;
                words.clear();
                before = after;
            }
        }
    }
    Some(script)
}

/// Rewrites the words that stand between the operators `before` and `after`.
fn rewrite(words: &[&str], before: &str, after: &str) -> String {
    let keyword_count = words.iter().take_while(|word| LEADING_KEYWORDS.contains(word)).count();
    let (keywords, command) = words.split_at(keyword_count);
    let is_simple = command.first().is_some_and(|first| !OTHER_KEYWORDS.contains(first));
    // After `)` come a subshell's redirections, and before `(` a function's name. A job in the
    // background must stay the process that `$!` names.
    if !is_simple || before == ")" || after == "(" || after == "&" {
        return format!(" {} ", words.join(" "));
    }
    let kind = if before == "|" || after == "|" { "stage" } else { "step" };
    format!(" {} {{ {} || microc_note {kind} $?; }} ", keywords.join(" "), command.join(" "))
}

fn split(command: &str) -> Option<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    let mut rest = command.trim_start_matches([' ', '\t']);
    while !rest.is_empty() {
        if ["#", "((", "|&", "&>", "\\\n"].iter().any(|start| rest.starts_with(start)) {
            return None;
        }
        let length = match OPERATORS.into_iter().find(|operator| rest.starts_with(operator)) {
            Some(operator) => {
                pieces.push(Piece::Operator(operator));
                operator.len()
            }
            None => {
                let word = &rest[..word_length(rest)?];
                let is_substitution =
                    word.ends_with(['<', '>']) && rest[word.len()..].starts_with('(');
                if matches!(word, "case" | "[[" | "function")
                    || word.contains("<<")
                    || is_substitution
                {
                    return None;
                }
                pieces.push(Piece::Word(word));
                word.len()
            }
        };
        rest = rest[length..].trim_start_matches([' ', '\t']);
    }
    Some(pieces)
}

/// None where a quote or a substitution is never closed.
fn word_length(text: &str) -> Option<usize> {
    // What will close each quote or substitution that is open, innermost last.
    let mut closers = Vec::new();
    let mut previous = ' ';
    let mut characters = text.char_indices();
    while let Some((offset, character)) = characters.next() {
        match (closers.last().copied(), character) {
            (Some(closer), _) if character == closer => {
                closers.pop();
            }
            (Some('\''), _) => {}
            (_, '\\') => {
                characters.next();
            }
            (_, '(') if previous == '$' => closers.push(')'),
            (_, '{') if previous == '$' => closers.push('}'),
            (_, '"' | '`') => closers.push(character),
            (Some('"'), _) => {}
            (_, '\'') => closers.push(character),
            (Some(')'), '(') => closers.push(')'),
            (None, '&' | '|') if matches!(previous, '<' | '>') => {}
            (None, ' ' | '\t' | '\n' | '&' | '|' | ';' | '(' | ')') => return Some(offset),
            _ => {}
        }
        previous = character;
    }
    closers.is_empty().then_some(text.len())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// What the script prints, its status, and its notes.
    fn run(script: &str) -> (String, Option<i32>, String) {
        let notes = tempfile::NamedTempFile::new().unwrap();
        let mut shell = std::process::Command::new("sh");
        let output = shell.args(["-c", script]).env(NOTES_VARIABLE, notes.path()).output().unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        (stdout, output.status.code(), std::fs::read_to_string(notes).unwrap())
    }

    #[test]
    fn a_rewritten_command_means_the_same_and_notes_its_failures() {
        for (command, notes) in [
            ("sh -c 'exit 3' | cat", "stage 3\n"),
            ("cd / && pwd; false; echo $?", "step 1\n"),
            ("x=$(echo 'a | b' \"(\") ; echo \"$x;\" 2>&1 | tr a c", ""),
            ("if false; then echo a; else { echo b; } | cat; fi", "step 1\n"),
            ("for x in a b; do echo ${x}; done | (cat; false) > /dev/null", "step 1\n"),
            ("set -e; f() { false; }; ! f; f; echo not reached", "step 1\nstep 1\n"),
            ("true & wait $! ||\n echo \\; `echo a | cat`", ""),
        ] {
            let (stdout, status, _) = run(command);
            let rewritten = run(&noting_failures(command).unwrap());
            assert_eq!(rewritten, (stdout, status, notes.to_owned()), "{command}");
        }
    }

    #[test]
    fn unfamiliar_syntax_is_left_alone() {
        for command in ["case a in a) ;; esac", "cat <<E\na\nE", "a # b", "cat <(a)", "echo 'a"] {
            assert_eq!(noting_failures(command), None, "{command}");
        }
    }
}
