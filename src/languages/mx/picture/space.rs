//! The axes of a curve in space: the floor and the two far walls of a box, with z upwards.

use plotters::style::text_anchor::HPos;
use rustc_hash::FxHashSet;

use super::axis::Axis;
use super::canvas::{Canvas, GRID, HEIGHT, INK, Pixel, WIDTH};
use super::palette::Rgb;

const WALL: Rgb = [247, 247, 249];
/// The angles around the z axis that are tried, in degrees. Each shows all three axes well.
const AZIMUTHS: [f64; 6] = [30.0, 45.0, 60.0, 120.0, 135.0, 150.0];
const ELEVATION: f64 = 20.0;
/// The length of the box's edge on the page, in pixels.
const EDGE: f64 = 370.0;
const SAMPLES: usize = 20_000;

type Point = [f64; 3];

#[derive(Clone, Copy)]
struct View {
    sin: f64,
    cos: f64,
}

impl View {
    /// The view in which the curve covers most of the page, and so hides least of itself.
    fn clearest(points: &[Option<Point>]) -> Self {
        let coverage = |view: &View| {
            let sample = points.iter().flatten().step_by(points.len().div_ceil(SAMPLES));
            let squares = sample.map(|&point| view.project(point).map(|it| (it / 12.0) as i32));
            squares.collect::<FxHashSet<_>>().len()
        };
        let [first, others @ ..] = AZIMUTHS.map(|degrees| {
            let (sin, cos) = degrees.to_radians().sin_cos();
            View { sin, cos }
        });
        others
            .into_iter()
            .fold(first, |best, it| if coverage(&it) > coverage(&best) { it } else { best })
    }

    fn project(self, point: Point) -> Pixel {
        let [x, y, z] = point.map(|it| it - 0.5);
        let (across, away) = (x * self.cos + y * self.sin, y * self.cos - x * self.sin);
        let (sin, cos) = ELEVATION.to_radians().sin_cos();
        let up = z * cos + away * sin;
        [WIDTH / 2.0 + 10.0 + across * EDGE * 1.15, HEIGHT / 2.0 - 14.0 - up * EDGE]
    }

    /// The corner of the floor that is farthest away.
    fn far_corner(self) -> Point {
        [self.sin < 0.0, self.cos > 0.0, false].map(|is_far_at_one| u8::from(is_far_at_one).into())
    }
}

/// Draws the axes. Gives a function that maps a point in the unit cube to its pixel.
pub fn draw_axes(
    canvas: &Canvas,
    axes: &[Axis; 3],
    points: &[Option<Point>],
) -> impl Fn(Point) -> Pixel + use<> {
    let view = View::clearest(points);
    let far = view.far_corner();
    let moved = |mut point: Point, axis: usize, to: f64| {
        point[axis] = to;
        point
    };
    let near = |point: Point, axis: usize| moved(point, axis, 1.0 - far[axis]);
    for (u, v) in [(0, 1), (0, 2), (1, 2)] {
        let corners = [far, near(far, u), near(near(far, u), v), near(far, v)];
        canvas.fill(corners.map(|corner| view.project(corner)), WALL);
    }
    for (along, axis) in axes.iter().enumerate() {
        for (fraction, _) in axis.ticks() {
            let root = moved(far, along, fraction);
            let line = [near(root, (along + 1) % 3), root, near(root, (along + 2) % 3)];
            canvas.line(&line.map(|point| view.project(point)), GRID, 0.75);
        }
    }

    // x and y are labelled along the floor's near edges, and z along the leftmost edge.
    let leftwards = usize::from(view.project(near(far, 1))[0] < view.project(near(far, 0))[0]);
    for (along, outwards, name) in [(0, 1, "x"), (1, 0, "y"), (2, leftwards, "z")] {
        let on_edge = |fraction| view.project(moved(near(far, outwards), along, fraction));
        canvas.line(&[on_edge(0.0), on_edge(1.0)], INK, 1.0);
        let is_left = outwards == leftwards;
        let (side, anchor) = if is_left { (-1.0, HPos::Right) } else { (1.0, HPos::Left) };
        let drop = if along == 2 { 0.0 } else { 1.0 };
        let beside = |[x, y]: Pixel, by: f64, down: f64| [x + side * by, y + drop * down];
        for (fraction, label) in axes[along].ticks() {
            let tick = on_edge(fraction);
            canvas.line(&[tick, beside(tick, 5.0, 3.0)], INK, 1.0);
            // Where two axes meet, one label is enough.
            if !(along < 2 && is_left && (fraction - far[along]).abs() < 1e-6) {
                canvas.label(&label, beside(tick, 8.0, 11.0), anchor);
            }
        }
        let widest = axes[along].ticks().map(|(_, label)| label.len()).max().unwrap_or(0) as f64;
        canvas.label(name, beside(on_edge(0.5), 24.0 + 8.0 * widest, 34.0), anchor);
    }
    move |point| view.project(point)
}
