//! Names that Matlab has and Mx lacks.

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
