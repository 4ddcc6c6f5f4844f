//! Names and calls that Matlab has and Mx lacks.

/// Mx's way to do what the name does in Matlab.
pub fn advice(name: &str) -> Option<&'static str> {
    Some(match name {
        "end" => {
            "indices start at 0, so the last cell of a row is `x[width(x) - 1]`, and that of a \
             column is `x[height(x) - 1]`"
        }
        "size" => "`height(A)` is the number of rows, and `width(A)` the number of columns",
        "length" => "write `width(v)` for a row, and `height(v)` for a column",
        "numel" => "write `height(A) * width(A)`",
        "ones" => "write `zeros(m, n) + 1`",
        "rand" => "write `random(m, n)`",
        "disp" => "write `print(x)`",
        "rem" => "write `a % b`",
        "mod" => "write `a % b`, which differs only for negative numbers",
        _ => return None,
    })
}

/// Mx's way to write a call that has the right number of arguments only in Matlab.
pub fn advice_on_call(name: &str, argument_count: usize) -> Option<&'static str> {
    match (name, argument_count) {
        ("zeros", 1) => Some("give the rows and the columns, as in `zeros(3, 3)`"),
        ("plot", 2) => Some(
            "join the two in one matrix: `plot([x, y])` for columns, or `plot([x', y'])` for rows",
        ),
        _ => None,
    }
}
