//! Translates ISO 10303 (STEP) product data between ARM and MIM by executing mapping tables.
//!
//! To look into a file, change it and save it, start from [`Document`]. For the job of a
//! command, such as `mim2arm` or `stepmap diff`, start from [`Session`]. The work runs on the
//! current rayon pool, and its results do not depend on the number of threads.
//!
//! An application module has two data models. The ARM speaks the user's language, and the MIM is
//! what goes into an exchange file. A [`Translator`] holds the schemas of both and the tables
//! between them. It reads, writes, translates, validates and compares [`Model`]s, and tells a
//! [`Report`] what it finds. It never touches the terminal.
//!
//! ```
//! use stepmap::{Format, Report, Translator};
//!
//! let mut report = Report::default();
//! let translator = Translator::builder().build(&mut report)?;
//!
//! let yaml = "objects: {Zone_element: {hold: {id: Z-1, name: Forward hold}}}";
//! let arm = translator.read("ship.yaml", yaml, &mut report)?;
//! let mim = translator.to_mim(&arm, &mut report)?;
//!
//! let mut file = Vec::new();
//! translator.write(&mim, Format::Part21, &mut file)?;
//! assert!(String::from_utf8_lossy(&file).contains("PRODUCT('Z-1','Forward hold'"));
//!
//! let back = translator.read_as_arm("ship.stp", file, &mut report)?;
//! assert_eq!(translator.diff(&arm, &back, &mut report)?, "");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(missing_docs)]
// What only the readers of spreadsheets need.
#![cfg_attr(not(feature = "spreadsheets"), allow(dead_code, unused_imports))]

// The commands name the library as any other program does.
#[cfg(feature = "cli")]
extern crate self as stepmap;

mod diagnostic;
mod pages;
mod printable;
mod source;

mod builtin;

mod express;

mod model;

mod format;

mod path;

mod mapping;

mod translate;

mod validate;

mod diff;

mod graph;

mod sheet;

mod view;

mod api;

mod trial;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use api::document::{
    Document, Error, Node, Object, ObjectId, Query, Row, Tree, TreeOptions, Value, ViewInfo,
};
pub use api::session::{Comparison, GraphFormat, GraphOptions, Session, Validation};
pub use api::{
    Builder, Catalogue, Input, ModuleInfo, ModuleText, OutputFile, Report, SetInfo, Translation,
    Translator,
};
pub use diagnostic::{Diagnostic, Severity};
pub use diff::structured::{
    Attribute as ChangedAttribute, Change, Kind as ChangeKind, Members as ChangedMembers,
    Object as ChangedObject,
};
pub use format::Format;
pub use model::{Level, Model};
pub use sheet::{Cell, Table};
pub use trial::TestResults;
pub use view::{Missing, RowChanges, Tally};

/// For showing messages and results, which may quote anything that an input holds.
pub mod text {
    pub use crate::diagnostic::did_you_mean;
    pub use crate::printable::{clipped, counted, printable, printable_json, visible};
}

#[cfg(any(test, fuzzing))]
mod tests;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use tests::fuzzing;
