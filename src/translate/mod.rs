//! Executes a mapping: MIM to ARM, ARM to MIM, and edits of a MIM through its ARM.

mod convert;
mod draft;
mod edit;
mod explain;
mod interpret;
mod store;
mod to_arm;
mod to_mim;
mod units;
mod update;

pub(crate) use draft::{Draft, Revision};
pub(crate) use edit::{Edit, Provenance, has_made_label, olds_by_label};
pub(crate) use explain::{explain_in, records_behind};
pub(crate) use to_arm::{ToArm, Unmapped, objects_of, to_arm};
pub(crate) use to_mim::{ToMim, to_mim};
pub(crate) use update::{JOINED, Update, update};
