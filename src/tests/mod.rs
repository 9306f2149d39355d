//! Tests that span the layers, and what they share with the fuzz targets.

pub mod fuzzing;
#[cfg(test)]
mod laws;
#[cfg(test)]
mod long_forms;
#[cfg(test)]
pub(crate) mod tables;
