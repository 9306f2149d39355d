//! Which values a select admits, and whose rules they then have to keep.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Checker;
use crate::express::{Definition, Named, Resolved, Select, Type, TypeId};
use crate::model::ShapeId;
use crate::validate::eval::aliases;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Member {
    Instance(ShapeId),
    Tagged(TypeId),
}

/// The other selects whose rules hold for an admitted member.
pub(super) type Admission = Option<Rc<[TypeId]>>;

impl Checker<'_> {
    pub(super) fn admission(&mut self, id: TypeId, select: &Select, member: Member) -> Admission {
        if let Some(known) = self.admissions.get(&(id, member)) {
            return known.clone();
        }
        let admission = self.admits_without(id, select, member, None).then(|| {
            let base = |id: &TypeId| match &self.dictionary[*id].definition {
                Definition::Select(select) => select.based_on,
                _ => None,
            };
            let bases: Vec<TypeId> = std::iter::successors(base(&id), base).collect();
            let governs = |&other: &TypeId| {
                other != id
                    && !self.dictionary[other].where_rules.is_empty()
                    && (bases.contains(&other)
                        || !self.admits_without(id, select, member, Some(other)))
            };
            select.selects.iter().copied().filter(governs).collect()
        });
        self.admissions.insert((id, member), admission.clone());
        admission
    }

    /// Whether a way leads from the select to `member` that does not pass through `avoided`.
    fn admits_without(
        &self,
        id: TypeId,
        select: &Select,
        member: Member,
        avoided: Option<TypeId>,
    ) -> bool {
        let dictionary = self.dictionary;
        let is_member = |named: Named| match (member, named) {
            (Member::Instance(shape), Named::Entity(entity)) => {
                self.model.shapes[shape].has(entity)
            }
            (Member::Instance(shape), Named::Type(id)) => match dictionary.resolve_defined(id) {
                Resolved::Plain(&Type::Entity(entity)) => self.model.shapes[shape].has(entity),
                _ => false,
            },
            (Member::Tagged(tag), _) => aliases(dictionary, tag).any(|id| named == Named::Type(id)),
        };
        let extends = |base: TypeId, other: TypeId| match &dictionary[other].definition {
            Definition::Select(other) => other.based_on == Some(base),
            _ => false,
        };
        let (mut pending, mut seen) = (vec![id], FxHashSet::from_iter(avoided));
        while let Some(next) = pending.pop() {
            if !seen.insert(next) || select.selects.binary_search(&next).is_err() {
                continue;
            }
            match &dictionary[next].definition {
                Definition::Select(nested) if nested.listed.iter().copied().any(is_member) => {
                    return true;
                }
                Definition::Select(nested) => {
                    pending.extend(nested.listed.iter().filter_map(|named| match named {
                        Named::Type(id) => Some(id),
                        Named::Entity(_) => None,
                    }));
                    pending.extend(nested.based_on);
                    pending.extend(select.selects.iter().filter(|&&other| extends(next, other)));
                }
                Definition::Alias(Type::Defined(inner)) => pending.push(*inner),
                _ => {}
            }
        }
        false
    }
}
