//! Reading and writing.

use std::io::{self, Write};
use std::sync::Arc;

use super::{ReadOptions, WriteOptions};
use crate::diagnostic::Diagnostics;
use crate::model::{InstanceId, Model};
use crate::source::Source;

pub(super) fn read(_: &Arc<Source>, _: &ReadOptions, _: &mut Diagnostics) -> Option<Model> {
    todo!()
}

pub(super) fn write(_: &Model, _: &WriteOptions, _: &mut dyn Write) -> io::Result<()> {
    todo!()
}

pub(super) fn recognises(_text: &str) -> bool {
    todo!()
}

/// Every reference, as (referrer, target), in the source text of the records that `scan` picks,
/// decoded or not. Empty for a model that was not read from Part 21.
pub(crate) fn raw_references(
    _model: &Model,
    _scan: &(dyn Fn(InstanceId) -> bool + Sync),
) -> Vec<(InstanceId, InstanceId)> {
    todo!()
}

/// Writes the file that `base` was read from, with the changes that `edited` holds. `edited` has
/// the base's instances under their ids, then new ones; `removed` covers all of them.
pub(crate) fn write_patch(
    _base: &Model,
    _edited: &Model,
    _removed: &[bool],
    _out: &mut dyn Write,
) -> io::Result<()> {
    todo!()
}
