use crate::model::Model;
use std::io::{self, Write};
pub(crate) fn write_patch(
    _base: &Model,
    _edited: &Model,
    _removed: &[bool],
    _out: &mut dyn Write,
) -> io::Result<()> {
    todo!()
}
