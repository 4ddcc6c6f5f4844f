//! `plot`, `paint`, `color` and `colormap`.

use super::call::Call;
use super::files::with_files;
use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::text::{count, escaped};
use crate::languages::mx::picture;
use crate::languages::mx::picture::{BUILT_IN_MAPS, Palette};

/// Has roughly the size that one point takes in memory while its plot is drawn.
type Point = [u8; 96];

pub fn plot(call: &mut Call) -> Result<(), Fault> {
    let mut matrix = call.matrix(0)?;
    // One row would be a single point, and is surely meant as a series of values.
    if matrix.shape.rows == 1 {
        matrix = matrix.transposed(call.span)?.into();
    }
    let (shape, rows) = (matrix.shape, matrix.shape.rows);
    if shape.columns > 3 {
        let help = (rows <= 3).then_some("each row is a point; transpose it with `'`");
        return Err(call.misshapen(0, "1, 2 or 3 columns", shape).maybe_help(help).into());
    }
    let _room = Reservation::new::<Point>(rows, call.span, || format!("a plot of {rows} points"))?;
    let Some(plot) = picture::plot(&matrix, &call.tools.palette) else {
        return Err(nothing_to_draw(call));
    };
    let remark = match plot.left_out {
        0 => String::new(),
        points => format!(", without {} that cannot be drawn", count(points, "point")),
    };
    store(call, "svg", plot.svg.as_bytes(), &remark)
}

pub fn paint(call: &mut Call) -> Result<(), Fault> {
    let matrix = call.matrix(0)?;
    let _room = matrix.shape.reserve::<f64>(call.span)?;
    let png = picture::paint(&matrix, &call.tools.palette).ok_or_else(|| nothing_to_draw(call))?;
    store(call, "png", &png, "")
}

pub fn color(call: &mut Call) -> Result<(), Fault> {
    let part = |index| call.number_within(index, 0.0..=255.0).map(|part| part.round() as u8);
    call.tools.palette = Palette::Fixed([part(0)?, part(1)?, part(2)?]);
    Ok(())
}

pub fn colormap(call: &mut Call) -> Result<(), Fault> {
    if call.values[0].integer().is_some() {
        let number = call.number_within(0, 0.0..=(BUILT_IN_MAPS.len() - 1) as f64)?;
        call.tools.palette = Palette::Map(BUILT_IN_MAPS[number as usize].into());
        return Ok(());
    }
    if call.values[0].number().is_some() {
        return Err(call.is_not(0, "an integer or a matrix"));
    }
    let colors = call.matrix(0)?;
    if colors.shape.columns != 3 || colors.shape.rows == 0 {
        return Err(call.misshapen(0, "rows of red, green and blue", colors.shape).into());
    }
    if colors.cells.iter().any(|part| !(0.0..=255.0).contains(part)) {
        return Err(call.refuse(0, "red, green and blue must be from 0 to 255".into()).into());
    }
    let color = |row| [0, 1, 2].map(|part| colors.at(row, part).round() as u8);
    call.tools.palette = Palette::Map((0..colors.shape.rows).map(color).collect());
    Ok(())
}

fn nothing_to_draw(call: &Call) -> Fault {
    let why = match call.shape_of(0) {
        Ok(shape) if shape.cells() == 0 => format!("this {shape} matrix is empty"),
        _ => "every point has a value that is `nan`, infinite or beyond 1e300".to_owned(),
    };
    call.refuse(0, format!("there is nothing to draw: {why}")).into()
}

fn store(call: &mut Call, extension: &str, bytes: &[u8], remark: &str) -> Result<(), Fault> {
    let path = with_files(call, "write the picture", |it| it.write_picture(extension, bytes))?;
    call.host.log(&format!("wrote {}{remark}", escaped(&path)), call.span)?;
    Ok(call.host.flush()?)
}
