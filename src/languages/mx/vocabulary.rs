//! The keywords, and a line of help for each built-in.

use super::lexer::Token;
use crate::base::syntax::keywords;
use crate::base::vocabulary::{BuiltinHelp, Vocabulary};

const HELP: [(&str, &str); 34] = [
    ("print(value, ...)", "Prints each value on a line of its own."),
    ("input()", "Reads the next number of the input."),
    ("zeros(rows, columns)", "A matrix of zeros."),
    ("eye(n)", "The identity matrix with n rows."),
    ("random(rows, columns)", "A matrix of numbers drawn evenly from 0 to 1."),
    ("width(A)", "The number of columns."),
    ("height(A)", "The number of rows."),
    ("inv(A)", "The inverse of a square matrix."),
    ("flip(A)", "The matrix with its rows in reverse order."),
    ("mirror(A)", "The matrix with its columns in reverse order."),
    ("sum(A)", "The sum of a row or a column. Of any other matrix, the sum of each column."),
    (
        "min(A)",
        "The least of a row or a column, or of each column. `min(a, b)` is the lesser of two.",
    ),
    (
        "max(A)",
        "The largest of a row or a column, or of each column. `max(a, b)` is the larger of two.",
    ),
    ("pi", "The ratio of a circle's circumference to its diameter."),
    ("sin(x)", "The sine of a number, or of each cell."),
    ("cos(x)", "The cosine of a number, or of each cell."),
    ("tan(x)", "The tangent of a number, or of each cell."),
    ("asin(x)", "The arc sine of a number, or of each cell."),
    ("acos(x)", "The arc cosine of a number, or of each cell."),
    ("atan(x)", "The arc tangent of a number, or of each cell."),
    ("exp(x)", "The exponential of a number, or of each cell."),
    ("log(x)", "The natural logarithm of a number, or of each cell."),
    ("sqrt(x)", "The square root of a number, or of each cell."),
    ("abs(x)", "The absolute value of a number, or of each cell."),
    ("floor(x)", "Rounds down."),
    ("ceil(x)", "Rounds up."),
    ("round(x)", "Rounds to the nearest whole number."),
    ("pow(base, exponent)", "The power of a number, or of each cell."),
    ("load(file, type, rows, columns)", "Reads a matrix from a file of raw cells."),
    ("save(A, file, type)", "Writes a matrix to a file of raw cells."),
    ("plot(A)", "Draws a curve through the rows."),
    ("paint(A)", "Draws the matrix as an image."),
    ("color(red, green, blue)", "Sets the colour of later pictures. Each part runs from 0 to 255."),
    ("colormap(map)", "Chooses the colours of later pictures: a number from 0 to 6, or a matrix."),
];

pub fn vocabulary() -> Vocabulary {
    Vocabulary {
        keywords: keywords::<Token>().collect(),
        builtins: HELP.map(BuiltinHelp::new).into(),
        entry: None,
    }
}
