//! Lines and labels on an SVG page.

use plotters::coord::Shift;
use plotters::prelude::{
    Circle, Color, DrawingArea, IntoDrawingArea, PathElement, Polygon, RGBColor, SVGBackend, Text,
    TextStyle, WHITE,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::palette::{Palette, Rgb};

pub const WIDTH: f64 = 800.0;
pub const HEIGHT: f64 = 600.0;
pub const GRID: Rgb = [221, 221, 221];
pub const INK: Rgb = [51, 51, 51];
/// `plotters` draws at whole coordinates. Drawing this many times larger keeps curves smooth.
const SCALE: f64 = 8.0;
/// The most colours along one curve.
const SHADES: usize = 256;
/// Some SVG readers refuse a line with more points than this.
const MAX_POINTS_IN_LINE: usize = 10_000;

/// A position, measured from the top left of the page.
pub type Pixel = [f64; 2];

/// Drawing into a string cannot fail, so the results of `plotters` are dropped.
pub struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

impl Canvas<'_> {
    pub fn draw(content: impl FnOnce(&Canvas)) -> String {
        let (width, height) = ((WIDTH * SCALE) as u32, (HEIGHT * SCALE) as u32);
        let mut svg = String::new();
        let canvas = Canvas(SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area());
        let _ = canvas.0.fill(&WHITE);
        content(&canvas);
        drop(canvas);
        let page = format!(
            r#"width="{WIDTH}" height="{HEIGHT}" stroke-linecap="round" stroke-linejoin="round""#
        );
        svg.replacen(&format!(r#"width="{width}" height="{height}""#), &page, 1)
    }

    pub fn line(&self, points: &[Pixel], color: Rgb, width: f64) {
        let mut points: Vec<_> = points.iter().copied().map(scaled).collect();
        points.dedup();
        let style = rgb(color).stroke_width((width * SCALE) as u32);
        let _ = self.0.draw(&PathElement::new(points, style));
    }

    pub fn fill(&self, corners: [Pixel; 4], color: Rgb) {
        let _ = self.0.draw(&Polygon::new(corners.map(scaled), rgb(color)));
    }

    pub fn label(&self, text: &str, at: Pixel, anchor: HPos) {
        let style =
            TextStyle::from(("sans-serif", 16.0 * SCALE)).pos(Pos::new(anchor, VPos::Center));
        let _ = self.0.draw(&Text::new(text, scaled(at), style.color(&rgb(INK))));
    }

    /// Joins neighbouring points, with a gap at each None. A stretch of no length becomes a dot.
    pub fn curve(&self, points: &[Option<Pixel>], palette: &Palette) {
        let width = if points.len() > 2000 { 0.9 } else { 1.8 };
        let color = |index: f64| palette.along_curve(index / (points.len() - 1).max(1) as f64);
        let piece = points.len().div_ceil(SHADES).min(MAX_POINTS_IN_LINE);
        let mut offset = 0;
        for run in points.split(Option::is_none) {
            let run: Vec<_> = run.iter().flatten().copied().collect();
            if let Some(&first) =
                run.first().filter(|&&it| run.iter().all(|&to| scaled(to) == scaled(it)))
            {
                let style = rgb(color(offset as f64)).filled();
                let _ = self.0.draw(&Circle::new(scaled(first), 3.5 * SCALE, style));
            } else {
                for start in (0..run.len().saturating_sub(1)).step_by(piece) {
                    let end = (start + piece).min(run.len() - 1);
                    self.line(
                        &run[start..=end],
                        color(offset as f64 + (start + end) as f64 / 2.0),
                        width,
                    );
                }
            }
            offset += run.len() + 1;
        }
    }
}

fn scaled([x, y]: Pixel) -> (i32, i32) {
    ((x * SCALE).round() as i32, (y * SCALE).round() as i32)
}

fn rgb([red, green, blue]: Rgb) -> RGBColor {
    RGBColor(red, green, blue)
}
