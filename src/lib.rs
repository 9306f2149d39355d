//! Translates ISO 10303 (STEP) product data between ARM and MIM by executing mapping tables.

#![deny(missing_docs)]
#![allow(dead_code, unused_imports)]

mod diagnostic;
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

mod cli;
