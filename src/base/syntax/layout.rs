//! Scores how badly a text's indentation and spacing fit its structure. People indent by what they
//! meant, so of several repairs, the one with the lowest score is likely to be right.

use super::token::{Lexeme, Role, Token};
use crate::base::source::{Source, Span};

const MISALIGNED: usize = 4;
const ODD_SPACING: usize = 2;

pub fn indentation(line: &str) -> usize {
    let mut width = 0;
    for blank in line.bytes().take(200) {
        match blank {
            b' ' => width += 1,
            b'\t' => width += 8 - width % 8,
            _ => break,
        }
    }
    width
}

pub fn oddities<T: Token>(source: &Source, lexemes: impl Iterator<Item = Lexeme<T>>) -> usize {
    let lexemes: Vec<_> = lexemes.filter(|it| it.token.role() != Role::Comment).collect();
    // Hardly anybody writes a block that belongs to no statement.
    let is_lone_block = |pair: &&[Lexeme<T>]| {
        [pair[0].token.role(), pair[1].token.role()] == [Role::Terminator, Role::OpenBlock]
    };
    let odd_places =
        odd_spacings(source, &lexemes) + lexemes.windows(2).filter(is_lone_block).count();
    misaligned_lines(source, &lexemes) * MISALIGNED + odd_places * ODD_SPACING
}

struct Block {
    /// The indentation of the line that opens the block.
    outside: Option<usize>,
    /// The indentation of the block's first statement.
    inside: Option<usize>,
}

fn misaligned_lines<T: Token>(source: &Source, lexemes: &[Lexeme<T>]) -> usize {
    let mut blocks = vec![Block { outside: None, inside: None }];
    let (mut count, mut margin, mut open_brackets) = (0, 0, 0);
    let mut previous: Option<Lexeme<T>> = None;
    for &lexeme in lexemes {
        let role = lexeme.token.role();
        let starts_line = previous.is_none_or(|it| gap(source, it, lexeme).contains('\n'));
        // A line that continues inside brackets may be indented in any way.
        if starts_line && open_brackets <= 0 {
            margin = indentation(source.slice(source.line_span(source.line_of(lexeme.span.start))));
        }
        let follows_statement = previous.is_none_or(|it| {
            matches!(
                it.token.role(),
                Role::Terminator | Role::OpenBlock | Role::NextBlock | Role::CloseBlock
            )
        });
        if let Some(block) = blocks.last_mut().filter(|_| starts_line && open_brackets <= 0) {
            let is_aligned = match role {
                Role::CloseBlock | Role::NextBlock => block.outside == Some(margin),
                Role::Continuation => true,
                _ if follows_statement => {
                    *block.inside.get_or_insert(margin) == margin && block.outside < Some(margin)
                }
                // The body of an `if` or a loop that has no block is indented further.
                _ => role == Role::OpenBlock || block.inside < Some(margin),
            };
            count += usize::from(!is_aligned);
        }
        open_brackets += role.bracket_change();
        match role {
            Role::OpenBlock => blocks.push(Block { outside: Some(margin), inside: None }),
            Role::CloseBlock if blocks.len() > 1 => drop(blocks.pop()),
            _ => {}
        }
        previous = Some(lexeme);
    }
    count
}

/// Counts forms such as `f (x)`, `{}` and `((x))`, which a wrong repair makes more than people do.
fn odd_spacings<T: Token>(source: &Source, lexemes: &[Lexeme<T>]) -> usize {
    let mut count = 0;
    // The index in `lexemes` of each bracket that is still open.
    let mut open = Vec::new();
    for (index, pair) in lexemes.windows(2).enumerate() {
        let (roles, gap) =
            ([pair[0].token.role(), pair[1].token.role()], gap(source, pair[0], pair[1]));
        count += usize::from(match roles {
            [Role::Name, Role::Open] => !gap.is_empty(),
            [Role::Terminator, Role::Name | Role::Literal | Role::Operator] => gap.is_empty(),
            [Role::OpenBlock, Role::CloseBlock] | [Role::OpenBlock, Role::OpenBlock] => true,
            _ => false,
        });
        if roles[0] == Role::Open {
            open.push(index);
        } else if roles[0] == Role::Close
            && let Some(opener) = open.pop()
        {
            let is_round = source.slice(pair[0].span) == ")";
            let before = opener.checked_sub(1).map(|index| lexemes[index].token.role());
            let is_doubled = before == Some(Role::Open) && roles[1] == Role::Close;
            let holds_one_token =
                index == opener + 2 && matches!(before, Some(Role::Operator | Role::Open));
            count += usize::from(is_round && (is_doubled || holds_one_token));
        }
    }
    count
}

fn gap<T>(source: &Source, first: Lexeme<T>, second: Lexeme<T>) -> &str {
    source.slice(Span::new(first.span.end, second.span.start))
}
