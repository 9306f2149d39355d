//! Entities that differ between editions of a schema. A schema declares the other edition of `a`
//! as `a_edition_N`; a file spells both `A`, and the form of its records tells them apart.

use super::index::Kind;
use super::layout::slots_of_part;
use super::record::Outline;
use crate::express::{Dictionary, EntityId, Resolved};
use crate::model::Shapes;

const MARK: &str = "_edition_";

/// The name that an entity has in a file.
pub(super) fn spelling(name: &str) -> &str {
    match name.rsplit_once(MARK) {
        Some((stem, number)) if number.parse::<u8>().is_ok() => stem,
        _ => name,
    }
}

/// `entity`, then its other editions.
pub(super) fn editions(
    dictionary: &Dictionary,
    entity: EntityId,
) -> impl Iterator<Item = EntityId> {
    let name = &dictionary[entity].name;
    let others = (1..).map_while(move |number| dictionary.entity(&format!("{name}{MARK}{number}")));
    std::iter::once(entity).chain(others)
}

/// Gives each of `parts` the edition that the first record of their kind fits.
pub(super) fn choose(
    dictionary: &Dictionary,
    text: &str,
    kind: &Kind,
    parts: &mut [Option<EntityId>],
) {
    for index in 0..parts.len() {
        let Some(entity) = parts[index].filter(|&own| editions(dictionary, own).count() > 1) else {
            continue;
        };
        let fits = |&edition: &EntityId| match kind.is_complex() {
            true => (dictionary[edition].supertypes.iter()).all(|&it| parts.contains(&Some(it))),
            false => fits_simple(dictionary, edition, text, kind.offset),
        };
        parts[index] = editions(dictionary, entity).find(fits).or(Some(entity));
    }
}

/// Whether the record has a list just where the entity has an aggregate.
fn fits_simple(dictionary: &Dictionary, entity: EntityId, text: &str, offset: usize) -> bool {
    let mut shapes = Shapes::default();
    let id = shapes.intern(dictionary, &[entity], &[]);
    let wanted = (slots_of_part(dictionary, &shapes[id], entity, false).into_iter()).map(|slot| {
        let ty = &dictionary[shapes[id].slots[slot].declaration].ty;
        matches!(dictionary.resolve(ty), Resolved::Aggregate(_))
    });
    let outline = Outline::of_record(text, offset);
    let parameters = outline.parts.iter().flat_map(|part| &part.parameters);
    wanted.eq(parameters.map(|parameter| text[parameter.value.clone()].starts_with('(')))
}
