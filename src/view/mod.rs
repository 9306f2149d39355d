//! Flat tables and hierarchies over the ARM, declared in each module's `views.yaml`. One
//! declaration is read in both directions: `table` shows rows, and `apply` makes them true.

mod apply;
mod bom;
mod compare;
mod declaration;
mod fields;
mod filter;
mod graph;
mod hierarchy;
mod load;
mod matrix;
mod objects;
mod outline;
mod path;
mod placement;
mod rows;
mod template;
mod tree;
mod units;

pub use apply::{Missing, Tally};
pub use compare::RowChanges;
pub(crate) use declaration::View;
pub(crate) use filter::{keep_columns, keep_rows};
pub(crate) use graph::Graph;
pub(crate) use objects::object_table;
pub(crate) use outline::{Link, Outline};
use rustc_hash::FxHashSet;
pub(crate) use tree::{MOST_NODES, Tree};

use crate::express::AttributeId;

/// What the loaded modules declare.
#[derive(Default)]
pub(crate) struct Views {
    pub views: Vec<View>,
    hierarchy: hierarchy::Hierarchy,
    placement: Option<placement::Placement>,
    units: Option<units::Units>,
    /// The attributes whose objects go when their last user does.
    owned: FxHashSet<AttributeId>,
}
