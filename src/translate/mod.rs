//! Executes a mapping: MIM to ARM, ARM to MIM, and edits of a MIM through its ARM.

mod convert;
mod to_arm;
mod to_mim;
mod units;

pub(crate) use to_arm::{ToArm, Unmapped, to_arm};
pub(crate) use to_mim::{ToMim, to_mim};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::mapping::Mapping;
use crate::model::{InstanceId, Model};

pub(crate) struct Update {
    /// The base's instances under their ids, then the new ones.
    pub model: Model,
    /// For each instance of `model`, whether it is to be left out. Nothing refers to such a one.
    pub removed: Vec<bool>,
    /// For each instance that was made or changed, the object of the edited ARM behind that.
    pub origins: Vec<Option<InstanceId>>,
}

/// Applies to `base` what differs between `base_arm`, which was read from it, and `arm`.
pub(crate) fn update(
    _: &Mapping,
    _arm: &Model,
    _base: &Model,
    _base_arm: &ToArm,
    _: &mut Diagnostics,
) -> Option<Update> {
    todo!()
}

/// For each of `objects`, the records that make it up: its own, and the scaffolding of its paths.
pub(crate) fn records_behind(
    _: &Mapping,
    _mim: &Model,
    _: &ToArm,
    _objects: &[InstanceId],
) -> Vec<Vec<InstanceId>> {
    todo!()
}

/// `subject` is a label, or an instance number with or without `#`.
pub(crate) fn explain_in(
    _: &Mapping,
    _mim: &Model,
    _: &ToArm,
    _subject: &str,
) -> Result<String, Diagnostic> {
    todo!()
}
