//! An author's cases: an ARM and its MIM, each of which must translate into the other.

mod case;
mod outline;
mod run;

pub(crate) use self::case::find;
#[cfg(test)]
pub(crate) use self::case::{Case, Direction};
pub(crate) use self::run::run;
