//! The one attribute in which an instance can hold what a row is about.

use super::Mapping;
use super::route::Subject;
use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId, Resolved, Type};
use crate::path::{self, Compiled, Literal, Position, Step};

/// An end that may be of more entities than this implies nothing.
const MAX_CHOICES: usize = 8;

/// The steps to the value, and where they end.
type Tail = (Vec<Step>, Position);

/// The stored attributes of an instance of all of `entities`, each with its type.
fn stored(mim: &Dictionary, entities: &[EntityId]) -> Vec<AttributeId> {
    let all = Vec::from_iter(
        entities
            .iter()
            .flat_map(|&own| mim[own].attributes.iter().copied()),
    );
    let is_derived = |id| {
        all.iter()
            .any(|&own| mim[own].original == id && mim[own].kind != AttributeKind::Explicit)
    };
    (all.iter().copied())
        .filter(|&id| mim[id].original == id && !is_derived(id))
        .collect()
}

fn get(mim: &Dictionary, attribute: AttributeId) -> Tail {
    let (get, ty) = (Step::Get(attribute), &mim[attribute].ty);
    match mim.resolve(ty) {
        Resolved::Aggregate(own) => (
            vec![get, Step::Member(None)],
            Position::of_type(mim, &own.member),
        ),
        _ => (vec![get], Position::of_type(mim, ty)),
    }
}

/// The only attribute of `from` that is declared to refer to one of `ends`.
pub(super) fn implied_reference(
    mim: &Dictionary,
    from: &Position,
    ends: &[EntityId],
) -> Option<Tail> {
    let each = stored(mim, &from.known).into_iter().map(|id| get(mim, id));
    let mut fitting =
        each.filter(|(_, at)| !at.known.is_empty() && ends.iter().any(|&end| at.fits(mim, end)));
    fitting.next().filter(|_| fitting.next().is_none())
}

/// The attribute that holds a plain value, on the instance at which a path has stopped.
pub(super) fn implied_value(
    mapping: &Mapping,
    subject: &Subject,
    compiled: &Compiled,
) -> Option<Tail> {
    let (mim, end) = (&*mapping.mim, &compiled.end);
    let stay = compiled
        .steps
        .iter()
        .rposition(Step::moves)
        .map_or(0, |last| last + 1);
    let holder = |entities: &[EntityId]| holder(mapping, subject, entities, &compiled.steps, stay);
    if end.declared.is_some() {
        return None;
    } else if end.maybe.is_empty() || stay == 0 {
        return Some(get(mim, holder(&end.known)?));
    }
    let each = end.maybe.iter().map(|&own| {
        let (steps, end) = get(mim, holder(&mim[own].lineage)?);
        Some(([vec![Step::Is(own)], steps].concat(), end))
    });
    let tails = (end.maybe.len() <= MAX_CHOICES).then(|| each.collect::<Option<Vec<_>>>())??;
    let (branches, ends): (Vec<_>, Vec<_>) = tails.into_iter().unzip();
    Some((vec![Step::Any(branches)], Position::either(mim, &ends)))
}

/// `steps[stay..]` are the constraints on the instance.
fn holder(
    mapping: &Mapping,
    subject: &Subject,
    entities: &[EntityId],
    steps: &[Step],
    stay: usize,
) -> Option<AttributeId> {
    let (arm, mim) = (&*mapping.arm, &*mapping.mim);
    let (mut attributes, wanted) = (stored(mim, entities), arm.resolve(&subject.value));
    let texts = |id| path::compared_with(&steps[stay..], id);
    let is_item = |text: &&Literal| match (wanted, text) {
        (Resolved::Enumeration(items), Literal::Text(text)) => items.contains(&path::as_item(text)),
        _ => false,
    };
    if let Some(&spelled) = attributes.iter().find(|&&id| texts(id).iter().any(is_item)) {
        return Some(spelled);
    }
    // What a constraint fixes says which instance is meant, and is not the value.
    attributes.retain(|&id| texts(id).len() != 1);
    let name = &arm[subject.attribute].name;
    let ranked = attributes.into_iter().filter_map(|id| {
        let own = &mim[id];
        let is_namesake = own.name.eq_ignore_ascii_case(name);
        let fit = fit(arm, wanted, mim, mim.resolve(&own.ty))?;
        // The object's own attributes are those of other rows.
        (stay > 0 || is_namesake).then_some((
            (
                fit,
                is_namesake,
                mim[own.owner].lineage.len(),
                !own.optional,
            ),
            id,
        ))
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_unstable();
    match ranked[..] {
        [.., (second, _), (best, _)] if second == best => None,
        _ => ranked.pop().map(|(_, id)| id),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// A number as text, or a text as one of the types of a select.
    Loose,
    Exact,
}

fn fit(arm: &Dictionary, wanted: Resolved, mim: &Dictionary, held: Resolved) -> Option<Fit> {
    let is_number = |ty: &Type| matches!(ty, Type::Integer | Type::Real | Type::Number);
    match (wanted, held) {
        (Resolved::Select(own), _) => (own.tags.iter())
            .filter_map(|&tag| fit(arm, arm.resolve_defined(tag), mim, held))
            .max(),
        (_, Resolved::Select(own)) => {
            let best = (own.tags.iter())
                .filter_map(|&tag| fit(arm, wanted, mim, mim.resolve_defined(tag)));
            best.max().map(|best| match wanted {
                Resolved::Plain(ty) if is_number(ty) => best,
                _ => Fit::Loose,
            })
        }
        (Resolved::Enumeration(_), Resolved::Enumeration(_) | Resolved::Plain(Type::String)) => {
            Some(Fit::Exact)
        }
        (Resolved::Plain(a), Resolved::Plain(b)) if a == b || is_number(a) && is_number(b) => {
            Some(Fit::Exact)
        }
        (Resolved::Plain(a), Resolved::Plain(Type::String)) if is_number(a) => Some(Fit::Loose),
        _ => None,
    }
}
