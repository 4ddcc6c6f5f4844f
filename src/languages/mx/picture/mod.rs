//! Pictures as bytes: SVG plots drawn by `plotters`, and PNG images.
//!
//! The axes and the view are computed here, not by `plotters`, in both 2D and 3D. Any data then
//! gives round ticks and a bounded amount of work.

mod axis;
mod canvas;
mod image;
mod palette;
mod plane;
mod space;

pub use image::paint;
pub use palette::{BUILT_IN_MAPS, Palette};

use self::axis::{Axis, extremes, is_drawable};
use self::canvas::{Canvas, Pixel};
use self::plane::Scales;
use super::grid::Matrix;

pub struct Plot {
    pub svg: String,
    /// How many points have a coordinate that cannot be drawn. The curve has a gap at each.
    pub left_out: usize,
}

/// Plots each row as a point: `[y]`, `[x, y]` or `[x, y, z]`. None if no point can be drawn.
pub fn plot(matrix: &Matrix, palette: &Palette) -> Option<Plot> {
    let point = |row: usize| match *matrix.row(row) {
        [y] => Some([row as f64, y, 0.0]),
        [x, y] => Some([x, y, 0.0]),
        [x, y, z] => Some([x, y, z]),
        _ => None,
    };
    let drawable = |row| point(row).filter(|point| point.iter().all(|&it| is_drawable(it)));
    let points: Vec<_> = (0..matrix.shape.rows).map(drawable).collect();
    let axis = |index: usize| {
        let is_row_number = index == 0 && matrix.shape.columns == 1;
        let (least, most) = extremes(points.iter().flatten().map(|point| point[index]))?;
        Some(Axis::around(least, most, if is_row_number { 1.0 } else { 0.0 }))
    };
    let axes = [axis(0)?, axis(1)?, axis(2)?];
    let in_cube = |point: [f64; 3]| [0, 1, 2].map(|index| axes[index].fraction(point[index]));
    let points: Vec<_> = points.into_iter().map(|point| point.map(in_cube)).collect();
    let svg = Canvas::draw(|canvas| {
        let project: Box<dyn Fn([f64; 3]) -> Pixel> = match matrix.shape.columns {
            3 => Box::new(space::draw_axes(canvas, &axes, &points)),
            2 if axes[0].is_like(&axes[1]) => {
                Box::new(plane::draw_axes(canvas, &axes[0], &axes[1], Scales::Equal))
            }
            _ => Box::new(plane::draw_axes(canvas, &axes[0], &axes[1], Scales::Free)),
        };
        let pixels: Vec<_> = points.iter().map(|point| point.map(&project)).collect();
        canvas.curve(&pixels, palette);
    });
    Some(Plot { svg, left_out: points.iter().filter(|point| point.is_none()).count() })
}
