//! Reading and writing.

pub(super) mod syntax;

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
