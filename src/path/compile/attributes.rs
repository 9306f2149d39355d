//! Compiles attributes, followed forwards or backwards.

use super::{Checked, Compiler, Stated, Walk};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::syntax::{Expression, Qualifier};
use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId, Named, Resolved, Type};
use crate::path::syntax::{AttributeName, Operator};
use crate::path::{Position, Step};

/// Derived attributes may name each other in a circle.
const MAX_DERIVATIONS: usize = 16;

impl Compiler<'_> {
    pub fn attribute(&self, walk: &mut Walk, name: &AttributeName, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let entity = self.entity(&name.entity, offset)?;
        let Some(attribute) = mim.attribute(entity, &name.attribute) else {
            let own = mim[entity]
                .lineage
                .iter()
                .flat_map(|&owner| &mim[owner].attributes);
            let hint = did_you_mean(&name.attribute, own.map(|&id| &*mim[id].name));
            let message = format!(
                "`{}` has no attribute `{}`{hint}",
                name.entity, name.attribute
            );
            return Err(self.fault("unknown-name", name.attribute_offset, message));
        };
        if matches!(walk.operator, Some(Operator::Equal | Operator::NotEqual))
            && walk.stated.as_ref().is_some_and(|old| old.end.is_value())
        {
            let message = "two attributes cannot be compared; compare each with a value";
            return Err(self.fault("false-comparison", offset, message.into()));
        }
        let stated = self.state(attribute, name)?;
        if walk.operator == Some(Operator::Backward) {
            walk.operator = None;
            return self.backward(walk, entity, stated, offset);
        }
        // `a.x` and then `a.y` restates `a`.
        if walk.operator.is_none()
            && walk
                .stated
                .as_ref()
                .is_some_and(|old| !old.end.fits(mim, entity) || old.name == stated.name)
        {
            walk.stated = None;
        }
        let outcome = self.named(walk, Named::Entity(entity), offset);
        outcome.map_err(|mut fault| {
            let refers_here = |&own: &EntityId| stated.end.fits(mim, own);
            if fault.code == "broken-path" && walk.at.candidates(mim).iter().any(refers_here) {
                fault.message += &format!("; did you mean `<- {}`?", stated.name);
            }
            fault
        })?;
        walk.stated = Some(stated);
        Ok(())
    }

    /// `a[i]`, where `a` is an aggregate type.
    pub fn member(
        &self,
        walk: &mut Walk,
        name: &str,
        index: Option<u32>,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        self.name(walk, name, offset)?;
        let member = match walk.at.declared.as_ref().map(|ty| mim.resolve(ty)) {
            Some(Resolved::Aggregate(aggregate)) => Some(Position::of_type(mim, &aggregate.member)),
            _ => None,
        };
        self.check_indices(name, &[index], usize::from(member.is_some()), offset)?;
        if let Some(member) = member {
            walk.move_by([Step::Member(index)], member);
        }
        Ok(())
    }

    fn check_indices(
        &self,
        name: &str,
        indices: &[Option<u32>],
        depth: usize,
        offset: usize,
    ) -> Checked {
        if indices
            .iter()
            .flatten()
            .any(|index| !(1..=10_000).contains(index))
        {
            let message = format!("an index of `{name}` must be from 1 to 10000");
            return Err(self.fault("bad-index", offset, message));
        }
        let Some(surplus @ [_, ..]) = indices.get(depth..) else {
            return Ok(());
        };
        let message = match depth {
            0 => format!(
                "`{name}` is a single value and takes no index; did you mean `{name}` alone?"
            ),
            _ => format!(
                "`{name}{}` is a single value and takes no further index",
                "[i]".repeat(depth)
            ),
        };
        let fault = self.fault("index-on-single", offset, message);
        if surplus.iter().flatten().any(|&index| index > 1) {
            return Err(fault);
        }
        (self.scope.remark)(fault);
        Ok(())
    }

    fn state(&self, attribute: AttributeId, name: &AttributeName) -> Result<Stated, Diagnostic> {
        let mim = self.scope.mim;
        let full_name = format!("{}.{}", name.entity, name.attribute);
        let depth = member_type(mim, &mim[attribute].ty).1;
        self.check_indices(&full_name, &name.indices, depth, name.attribute_offset)?;
        // `[i]` may be left out. Inner aggregates are values of their own unless indexed.
        let levels = name.indices.len().max(1).min(depth);
        let mut end = &mim[attribute].ty;
        for _ in 0..levels {
            if let Resolved::Aggregate(aggregate) = mim.resolve(end) {
                end = &aggregate.member;
            }
        }
        let Some(mut steps) = reading(mim, attribute, &mut 0) else {
            let message = format!(
                "`{full_name}` is computed, and no instance holds its value; write the path to the explicit attributes behind it"
            );
            return Err(self.fault("derived-attribute", name.attribute_offset, message));
        };
        if matches!(steps.last(), Some(Step::Get(_))) {
            steps.extend(
                (0..levels).map(|level| Step::Member(name.indices.get(level).copied().flatten())),
            );
        }
        Ok(Stated {
            steps,
            end: Position::of_type(mim, end),
            name: full_name,
        })
    }

    fn backward(
        &self,
        walk: &mut Walk,
        entity: EntityId,
        stated: Stated,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        let own: Vec<_> = walk
            .at
            .known
            .iter()
            .chain(&walk.at.maybe)
            .copied()
            .collect();
        let reaches = |&own: &EntityId| match stated.end.declared {
            Some(Type::Defined(select)) => self.holds(Named::Type(select), Named::Entity(own)),
            _ => stated.end.fits(mim, own),
        };
        if walk.at.is_value() && !stated.end.is_open() {
            let message = format!(
                "`<-` must follow an instance, and {} holds none",
                walk.at.describe(mim)
            );
            return Err(self.fault("false-reference", offset, message));
        }
        if !walk.at.is_open() && !own.iter().any(reaches) {
            let (name, target, here) = (
                &stated.name,
                stated.end.describe(mim),
                walk.at.describe(mim),
            );
            return Err(self.fault(
                "false-reference",
                offset,
                format!("`{name}` refers to {target}, not to {here}"),
            ));
        }
        let (mut steps, mut index, mut owner) = (Vec::new(), None, None);
        for step in stated.steps.iter().rev() {
            match *step {
                Step::Member(which) => index = which,
                Step::Get(attribute) => {
                    steps.push(Step::Back {
                        attribute,
                        index,
                        single: false,
                    });
                    owner = Some(mim[attribute].owner);
                }
                Step::Back { attribute, .. } => {
                    steps.push(Step::Get(attribute));
                    steps.extend(
                        (member_type(mim, &mim[attribute].ty).1 > 0).then_some(Step::Member(None)),
                    );
                    owner = None;
                }
                _ => {}
            }
        }
        steps.extend((owner != Some(entity)).then_some(Step::Is(entity)));
        walk.move_by(steps, Position::instance(mim, &[entity]));
        walk.last = Some(Named::Entity(entity));
        Ok(())
    }
}

/// The innermost type of nested aggregates, and how many there are.
pub(super) fn member_type<'a>(mim: &'a Dictionary, mut ty: &'a Type) -> (&'a Type, usize) {
    let mut depth = 0;
    while let (Resolved::Aggregate(aggregate), true) = (mim.resolve(ty), depth < 16) {
        (ty, depth) = (&aggregate.member, depth + 1);
    }
    (ty, depth)
}

/// The steps to an attribute's value, whether it is explicit, inverse or derived.
fn reading(mim: &Dictionary, attribute: AttributeId, derivations: &mut usize) -> Option<Vec<Step>> {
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
