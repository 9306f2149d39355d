//! Compiles attributes, followed forwards or backwards.

use super::{Checked, Compiler, Stated, Walk};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId, Named, Resolved, Type};
use crate::path::syntax::{AttributeName, Operator};
use crate::path::{Position, Step};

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
        self.named(walk, Named::Entity(entity), offset)?;
        walk.stated = Some(stated);
        Ok(())
    }

    /// The steps that read an attribute, whether it is explicit, inverse or derived.
    fn state(&self, attribute: AttributeId, name: &AttributeName) -> Result<Stated, Diagnostic> {
        let mim = self.scope.mim;
        let original = mim[attribute].original;
        let full_name = format!("{}.{}", name.entity, name.attribute);
        let (member, depth) = member_type(mim, &mim[attribute].ty);
        let fault = |code, message| Err(self.fault(code, name.attribute_offset, message));
        if name.indices.len() > depth {
            return fault(
                "index-on-single",
                format!(
                    "`{full_name}` is a single value and takes no index; did you mean `{full_name}` alone?"
                ),
            );
        }
        if name
            .indices
            .iter()
            .flatten()
            .any(|&index| !(1..=10_000).contains(&index))
        {
            return fault(
                "bad-index",
                format!("an index of `{full_name}` must be from 1 to 10000"),
            );
        }
        // `[i]` may be left out. Inner aggregates are values of their own unless indexed.
        let levels = name.indices.len().max(depth.min(1));
        let members =
            (0..levels).map(|level| Step::Member(name.indices.get(level).copied().flatten()));
        let mut end = &mim[attribute].ty;
        for _ in 0..levels {
            if let Resolved::Aggregate(aggregate) = mim.resolve(end) {
                end = &aggregate.member;
            }
        }
        let back = |attribute: AttributeId, entity: EntityId, single| {
            let narrowed = (mim[attribute].owner != entity).then_some(Step::Is(entity));
            [Step::Back {
                attribute,
                index: None,
                single,
            }]
            .into_iter()
            .chain(narrowed)
        };
        let steps = match (mim[original].kind, member) {
            (AttributeKind::Explicit, _) => {
                [Step::Get(original)].into_iter().chain(members).collect()
            }
            (AttributeKind::Inverse(link), Type::Entity(entity)) => {
                back(link, *entity, depth == 0).collect()
            }
            _ => match mim.carrier(attribute) {
                Some(carrier) => back(carrier.link, carrier.entity, true)
                    .chain([Step::Get(carrier.value)])
                    .chain(members)
                    .collect(),
                None => {
                    return fault(
                        "derived-attribute",
                        format!(
                            "`{full_name}` is computed, and no instance holds its value; write the path to the explicit attributes behind it"
                        ),
                    );
                }
            },
        };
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
