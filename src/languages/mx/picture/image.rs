//! A matrix as a PNG image.

use super::axis::{extremes, is_drawable};
use super::palette::Palette;
use crate::languages::mx::grid::{Matrix, Shape};

/// A small matrix is enlarged, until its longer side is nearly this many pixels.
const COMFORTABLE_SIDE: usize = 512;
const CLEAR: [u8; 4] = [0; 4];

/// The smallest value takes the palette's first colour, and the largest its last. A NaN is
/// transparent. None where no value can be drawn.
pub fn paint(matrix: &Matrix, palette: &Palette) -> Option<Vec<u8>> {
    let (least, most) = extremes(matrix.cells.iter().copied().filter(|&it| is_drawable(it)))?;
    let pixel = |cell: f64| {
        let fraction = (cell - least) / (most - least);
        let [red, green, blue] = palette.in_image(if fraction.is_nan() { 0.5 } else { fraction });
        if cell.is_nan() { CLEAR } else { [red, green, blue, 255] }
    };
    let Shape { rows, columns } = matrix.shape;
    let zoom = (COMFORTABLE_SIDE / rows.max(columns)).max(1);
    let mut pixels = Vec::with_capacity(matrix.cells.len() * zoom * zoom);
    for row in 0..rows * zoom {
        pixels
            .extend((0..columns * zoom).map(|column| pixel(matrix.at(row / zoom, column / zoom))));
    }
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, (columns * zoom) as u32, (rows * zoom) as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header().ok()?;
    writer.write_image_data(pixels.as_flattened()).and_then(|()| writer.finish()).ok()?;
    Some(png)
}
