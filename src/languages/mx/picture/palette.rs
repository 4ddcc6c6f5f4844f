//! Colours, and maps from a fraction to a colour.

use std::borrow::Cow;

pub type Rgb = [u8; 3];

pub enum Palette {
    Fixed(Rgb),
    /// A gradient through one or more evenly spaced colours.
    Map(Cow<'static, [Rgb]>),
}

/// No map reaches white, so that a curve shows on the white page along its whole length.
pub const BUILT_IN_MAPS: [&[Rgb]; 7] = [
    // Violet, through teal, to yellow.
    &[[62, 14, 92], [56, 84, 144], [30, 146, 142], [96, 196, 96], [236, 214, 40]],
    // Greys.
    &[[0, 0, 0], [225, 225, 225]],
    // Heat.
    &[[20, 0, 0], [200, 20, 0], [255, 140, 0], [255, 224, 70]],
    // The rainbow.
    &[[60, 30, 190], [0, 140, 240], [0, 180, 110], [230, 190, 0], [245, 110, 0], [200, 0, 40]],
    // Cyan to magenta.
    &[[0, 200, 220], [220, 0, 200]],
    // Copper.
    &[[30, 15, 5], [180, 105, 60], [250, 190, 120]],
    // Blue, through grey, to red.
    &[[30, 70, 190], [205, 205, 205], [190, 20, 40]],
];

impl Default for Palette {
    fn default() -> Self {
        Self::Map(BUILT_IN_MAPS[0].into())
    }
}

impl Palette {
    pub fn along_curve(&self, fraction: f64) -> Rgb {
        match self {
            Self::Fixed(color) => *color,
            Self::Map(colors) => blend(colors, fraction),
        }
    }

    /// An image needs a gradient, so a fixed colour fades to black, or to white if it is dark.
    pub fn in_image(&self, fraction: f64) -> Rgb {
        match self {
            Self::Fixed(color) if color.iter().all(|&part| part < 64) => {
                blend(&[[255; 3], *color], fraction)
            }
            Self::Fixed(color) => blend(&[[0; 3], *color], fraction),
            Self::Map(colors) => blend(colors, fraction),
        }
    }
}

fn blend(colors: &[Rgb], fraction: f64) -> Rgb {
    let position = fraction.clamp(0.0, 1.0) * (colors.len() - 1) as f64;
    let (from, to) = (colors[position.floor() as usize], colors[position.ceil() as usize]);
    let mix = |from: f64, to: f64| (from + (to - from) * position.fract()).round() as u8;
    [0, 1, 2].map(|part| mix(from[part].into(), to[part].into()))
}
