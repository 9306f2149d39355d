//! Where the value of a MIM attribute is held.

use crate::express::syntax::{Expression, Qualifier};
use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId, Resolved, Type};
use crate::path::Step;

/// Derived attributes may name each other in a circle.
const MAX_DERIVATIONS: usize = 16;

/// The innermost type of nested aggregates, and how many there are.
pub(crate) fn member_type<'a>(mim: &'a Dictionary, mut ty: &'a Type) -> (&'a Type, usize) {
    let mut depth = 0;
    while let (Resolved::Aggregate(aggregate), true) = (mim.resolve(ty), depth < 16) {
        (ty, depth) = (&aggregate.member, depth + 1);
    }
    (ty, depth)
}

/// The steps to an attribute's value, whether it is explicit, inverse or derived.
pub(super) fn reading(
    mim: &Dictionary,
    attribute: AttributeId,
    derivations: &mut usize,
) -> Option<Vec<Step>> {
    let original = mim[attribute].original;
    let back = |attribute: AttributeId, entity: EntityId, single| {
        let narrowed = (mim[attribute].owner != entity).then_some(Step::Is(entity));
        let index = None;
        [Step::Back {
            attribute,
            index,
            single,
        }]
        .into_iter()
        .chain(narrowed)
    };
    match (mim[original].kind, member_type(mim, &mim[attribute].ty)) {
        (AttributeKind::Explicit, _) => {
            Some(alias(mim, attribute, derivations).unwrap_or_else(|| vec![Step::Get(original)]))
        }
        (AttributeKind::Inverse(link), (Type::Entity(entity), depth)) => {
            Some(back(link, *entity, depth == 0).collect())
        }
        _ => match mim.carrier(attribute) {
            Some(own) => Some(
                back(own.link, own.entity, true)
                    .chain([Step::Get(own.value)])
                    .collect(),
            ),
            None => alias(mim, attribute, derivations),
        },
    }
}

/// A derivation that only names other attributes, as `SELF\a.x.y` does.
fn alias(mim: &Dictionary, derived: AttributeId, derivations: &mut usize) -> Option<Vec<Step>> {
    let (first, qualifiers) = match mim[derived].derivation.as_ref()?.get().ok()? {
        Expression::Qualified(first, qualifiers) => (&**first, &qualifiers[..]),
        alone => (alone, &[][..]),
    };
    *derivations += 1;
    let (Expression::Name(first), ..=MAX_DERIVATIONS) = (first, *derivations) else {
        return None;
    };
    let own = (first != "self").then(|| Qualifier::Attribute(first.clone()));
    let (mut steps, mut at) = (Vec::new(), Some(mim[derived].owner));
    for qualifier in own.iter().chain(qualifiers) {
        at = match qualifier {
            Qualifier::Group(entity) => mim.entity(entity),
            Qualifier::Attribute(name) => {
                let attribute = mim.attribute(at?, name)?;
                steps.extend(reading(mim, attribute, derivations)?);
                match mim.resolve(&mim[attribute].ty) {
                    Resolved::Plain(Type::Entity(entity)) => Some(*entity),
                    _ => None,
                }
            }
            _ => return None,
        };
    }
    Some(steps).filter(|steps| !steps.is_empty())
}
