//! Colour, as the escape codes of a terminal.

#[derive(Clone, Copy, PartialEq)]
pub enum Palette {
    Plain,
    Colored,
}

#[derive(Clone, Copy)]
pub enum AnsiColour {
    Red = 31,
    Green = 32,
    Yellow = 33,
}

impl Palette {
    pub fn paint(self, tint: AnsiColour, text: &str) -> String {
        match self {
            Palette::Plain => text.to_owned(),
            Palette::Colored => format!("\x1b[{}m{text}\x1b[0m", tint as u8),
        }
    }
}
