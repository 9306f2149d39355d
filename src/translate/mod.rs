//! Executes a mapping: MIM to ARM, ARM to MIM, and edits of a MIM through its ARM.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::mapping::Mapping;
use crate::model::{InstanceId, Model};

pub(crate) struct ToArm {
    pub model: Model,
    /// For each object, the MIM instance that it was read from.
    pub origins: Vec<InstanceId>,
    pub unmapped: Unmapped,
}

/// What a MIM holds and its ARM does not.
#[derive(Default)]
pub(crate) struct Unmapped {
    /// By type.
    pub instances: BTreeMap<String, usize>,
    /// By `entity.attribute`, for instances that were read in part.
    pub values: BTreeMap<String, usize>,
}

pub(crate) struct ToMim {
    pub model: Model,
    /// For each instance, the ARM object that it was made for.
    pub origins: Vec<Option<InstanceId>>,
}

pub(crate) struct Update {
    /// The base's instances under their ids, then the new ones.
    pub model: Model,
    /// For each instance of `model`, whether it is to be left out. Nothing refers to such a one.
    pub removed: Vec<bool>,
    /// For each instance that was made or changed, the object of the edited ARM behind that.
    pub origins: Vec<Option<InstanceId>>,
}

pub(crate) fn to_arm(_: &Mapping, _mim: &Model, _: &mut Diagnostics) -> ToArm {
    todo!()
}

/// `None` comes with at least one error.
pub(crate) fn to_mim(_: &Mapping, _arm: &Model, _: &mut Diagnostics) -> Option<ToMim> {
    todo!()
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
