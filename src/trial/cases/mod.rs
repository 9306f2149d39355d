//! An author's cases: an ARM and its MIM, each of which must translate into the other.

mod case;
mod outline;
mod run;

#[cfg(test)]
pub(crate) use self::case::Direction;
pub(crate) use self::case::{Case, find};
pub(crate) use self::run::run;
