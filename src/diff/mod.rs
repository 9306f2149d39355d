//! Whether two models are the same, and where they differ.
//!
//! Two models are the same when they differ only in labels, instance numbers, the order of sets
//! and bags, and whether equal objects that something refers to are shared or copied. So objects
//! that nothing refers to are counted, and so are the members of a set: one that holds two equal
//! objects differs from one that holds one. Every object on a cycle is referred to.

mod changes;
mod classes;
mod contents;
mod digest;
mod pairing;
mod raw;
mod refine;
pub(crate) mod show;
mod side;
mod similarity;
pub(crate) mod structured;
#[cfg(test)]
mod tests;
mod unified;

pub(crate) use changes::{Comparison, Difference};
pub(crate) use side::{Datum, Side};
pub(crate) use structured::Change;

use crate::model::{InstanceId, Model};

/// Compares two models over one dictionary. `None` means that they are the same.
pub(crate) fn compare<'a>(a: &'a Model, b: &'a Model) -> Option<Comparison<'a>> {
    let sides = both(|side| Side::new([a, b][side]));
    let classes = classes::classify(&sides)?;
    let partners = pairing::pair(&sides, &classes);
    Some(Comparison::new(sides, classes, partners))
}

/// A hash of a model's content and instance numbers that is the same on every machine.
pub(crate) fn fingerprint(model: &Model) -> u64 {
    use rayon::prelude::*;

    let side = Side::new(model);
    let identity = |id: InstanceId| side.type_digest(id) ^ u128::from(model.instance(id).number);
    let objects = (0..model.len() as u32).into_par_iter().map(InstanceId);
    let digests = objects.map_init(digest::Digester::default, |digester, id| {
        digest::combine(
            identity(id),
            digester.object(&side, id, &mut |to| identity(to)),
        )
    });
    digests.reduce(|| 0, u128::wrapping_add) as u64
}

/// Indices into anything that is kept for each of the two models.
const A: usize = 0;
const B: usize = 1;

fn both<T: Send>(make: impl Fn(usize) -> T + Sync) -> [T; 2] {
    rayon::join(|| make(A), || make(B)).into()
}
