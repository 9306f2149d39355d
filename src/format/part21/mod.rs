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
