//! Tables, errata and defaults, compiled into one mapping.

pub(crate) mod table;
