//! `load` and `save`: raw cells, row by row, little-endian.

use std::io;

use super::call::Call;
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::Files;
use crate::base::memory::Reservation;
use crate::base::text::{count, one_of, quoted, reason};
use crate::languages::mx::codes;
use crate::languages::mx::grid::Matrix;
use crate::languages::mx::value::{Value, show_double};

#[derive(Clone, Copy)]
enum Format {
    /// From 0 to 255. The wider integers have a sign.
    Byte,
    Short,
    Int,
    Float,
    Double,
}

const FORMATS: [(&str, Format); 5] = [
    ("byte", Format::Byte),
    ("short", Format::Short),
    ("int", Format::Int),
    ("float", Format::Float),
    ("double", Format::Double),
];

impl Format {
    fn of(call: &Call, index: usize) -> Result<Self, Fault> {
        let text = call.string(index)?;
        FORMATS.iter().find(|(name, _)| **name == *text).map(|&(_, format)| format).ok_or_else(
            || {
                let known = one_of(&FORMATS.map(|(name, _)| format!("\"{name}\"")));
                call.refuse(index, format!("unknown type {}", quoted(&text)))
                    .help(format!("write {known}"))
                    .into()
            },
        )
    }

    fn bytes(self) -> usize {
        match self {
            Format::Byte => 1,
            Format::Short => 2,
            Format::Int | Format::Float => 4,
            Format::Double => 8,
        }
    }

    fn decode(self, bytes: &[u8]) -> f64 {
        let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        match self {
            Format::Byte => (bits as u8).into(),
            Format::Short => (bits as i16).into(),
            Format::Int => (bits as i32).into(),
            Format::Float => f32::from_bits(bits as u32).into(),
            Format::Double => f64::from_bits(bits),
        }
    }

    /// The cell, rounded to this format, in the result's low bytes. None if it is out of range.
    fn encode(self, cell: f64) -> Option<u64> {
        let whole = |least: f64, most: f64| {
            (least..=most).contains(&cell.round()).then(|| cell.round() as i64 as u64)
        };
        match self {
            Format::Byte => whole(0.0, 255.0),
            Format::Short => whole(i16::MIN.into(), i16::MAX.into()),
            Format::Int => whole(i32::MIN.into(), i32::MAX.into()),
            Format::Float if (cell as f32).is_finite() != cell.is_finite() => None,
            Format::Float => Some((cell as f32).to_bits().into()),
            Format::Double => Some(cell.to_bits()),
        }
    }
}

pub fn load(call: &mut Call) -> Result<Value, Fault> {
    let (path, format, shape) = (call.string(0)?, Format::of(call, 1)?, call.wanted_shape(2)?);
    let _room = shape.reserve::<f64>(call.span)?;
    let needed = shape.cells() * format.bytes();
    let bytes = with_files(call, &format!("read {}", quoted(&path)), |it| it.read(&path, needed))?;
    if bytes.len() < needed {
        let (path, size, typ) = (quoted(&path), count(bytes.len(), "byte"), call.string(1)?);
        let message =
            format!("{path} has {size}, but a {shape} matrix of \"{typ}\" needs {needed}");
        return Err(Diagnostic::error(codes::FILE_ERROR, message).at(call.span).into());
    }
    drop(_room);
    let cells = || bytes.chunks_exact(format.bytes()).map(|cell| format.decode(cell)).collect();
    Ok(Matrix::new(shape, call.span, cells)?.into())
}

pub fn save(call: &mut Call) -> Result<(), Fault> {
    let (matrix, path, format) = (call.matrix(0)?, call.string(1)?, Format::of(call, 2)?);
    let size = matrix.cells.len() * format.bytes();
    let _room = Reservation::new::<u8>(size, call.span, || format!("a file of {size} bytes"))?;
    let mut bytes = Vec::with_capacity(size);
    for (offset, &cell) in matrix.cells.iter().enumerate() {
        let Some(bits) = format.encode(cell) else {
            let (row, column) = (offset / matrix.shape.columns, offset % matrix.shape.columns);
            let (cell, typ) = (show_double(cell), call.string(2)?);
            let message =
                format!("{cell}, at [{row}, {column}], does not fit in the type \"{typ}\"");
            return Err(call.refuse(0, message).note("nothing was written").into());
        };
        bytes.extend_from_slice(&bits.to_le_bytes()[..format.bytes()]);
    }
    with_files(call, &format!("write {}", quoted(&path)), |files| files.write(&path, &bytes))
}

/// Runs `action` on the host's files. A failure is reported as "cannot {task}: {reason}".
pub fn with_files<T>(
    call: &mut Call,
    task: &str,
    action: impl FnOnce(&mut dyn Files) -> io::Result<T>,
) -> Result<T, Fault> {
    let result = match call.host.files.as_deref_mut() {
        Some(files) => action(files),
        None => Err(io::ErrorKind::Unsupported.into()),
    };
    result.map_err(|error| {
        Diagnostic::error(codes::FILE_ERROR, format!("cannot {task}: {}", reason(&error)))
            .at(call.span)
            .into()
    })
}
