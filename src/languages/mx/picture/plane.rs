//! The axes of a plot in the plane.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, GRID, HEIGHT, INK, Pixel, WIDTH};

/// The width of one character of a label. An overestimate, since the viewer's font is not known.
const CHARACTER_WIDTH: f64 = 8.5;

#[derive(PartialEq)]
pub enum Scales {
    /// Both axes have the same scale, so a circle looks round.
    Equal,
    /// Each axis fills the page.
    Free,
}

/// Draws the axes and the grid. Returns a function that maps a point to its pixel. The point's
/// x and y run from 0 to 1 along the axes, and its z is ignored.
pub fn draw_axes(
    canvas: &Canvas,
    x: &Axis,
    y: &Axis,
    scales: Scales,
) -> impl Fn([f64; 3]) -> Pixel + use<> {
    let widest = |axis: &Axis| {
        axis.ticks().map(|(_, label)| label.len()).max().unwrap_or(0) as f64 * CHARACTER_WIDTH
    };
    let overhang = widest(x) / 2.0;
    let (mut left, mut right) = (widest(y).max(overhang) + 28.0, WIDTH - overhang - 20.0);
    let (mut top, mut bottom) = (24.0, HEIGHT - 44.0);
    if scales == Scales::Equal {
        let aspect = x.length() / y.length();
        let width = (right - left).min((bottom - top) * aspect);
        let (spare_across, spare_down) = (right - left - width, bottom - top - width / aspect);
        (left, right) = (left + spare_across / 2.0, right - spare_across / 2.0);
        (top, bottom) = (top + spare_down / 2.0, bottom - spare_down / 2.0);
    }
    let place = move |x: f64, y: f64| [left + x * (right - left), bottom - y * (bottom - top)];

    let room = (right - left) / x.ticks().count() as f64;
    let stride = (widest(x) / room).ceil().max(1.0) as usize;
    for (index, (fraction, label)) in x.ticks().enumerate() {
        let [across, _] = place(fraction, 0.0);
        canvas.line(&[[across, top], [across, bottom]], GRID, 0.75);
        canvas.line(&[[across, bottom], [across, bottom + 5.0]], INK, 1.0);
        if index % stride == 0 {
            canvas.label(&label, [across, bottom + 18.0], HPos::Center);
        }
    }
    for (fraction, label) in y.ticks() {
        let [_, down] = place(0.0, fraction);
        canvas.line(&[[left, down], [right, down]], GRID, 0.75);
        canvas.line(&[[left - 5.0, down], [left, down]], INK, 1.0);
        canvas.label(&label, [left - 9.0, down], HPos::Right);
    }
    canvas.line(&[[left, top], [left, bottom], [right, bottom]], INK, 1.0);
    move |[x, y, _]| place(x, y)
}
