//! Tests that span the layers, and what they share with the fuzz targets.

#[cfg(test)]
mod ap239;
pub mod fuzzing;
#[cfg(test)]
mod laws;
#[cfg(test)]
pub(crate) mod tables;
