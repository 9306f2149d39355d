//! Compiles attributes, followed forwards or backwards.

use super::reading::{member_type, reading};
use super::{Checked, Compiler, Stated, Walk};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{Aggregate, AggregateKind, AttributeId, EntityId, Named, Resolved, Type};
use crate::path::syntax::{AttributeName, Operator};
use crate::path::{Position, Step};

/// Writing member n makes all those before it.
const MAX_MEMBERS: i64 = 10_000;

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
        if matches!(walk.operator, Some(Operator::Equal | Operator::NotEqual))
            && let Some(left) = (walk.stated).take_if(|old| {
                old.end.is_value() || !old.end.fits(mim, entity) && walk.at.fits(mim, entity)
            })
        {
            return self.compare_attributes(walk, left, (entity, stated), offset);
        }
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
        self.name(walk, name, offset)?;
        let ty = walk.at.declared.clone().unwrap_or(Type::Any);
        let (steps, end) = self.members(name, &ty, &[index], offset)?;
        if !steps.is_empty() {
            walk.move_by(steps, end);
        }
        Ok(())
    }

    /// The steps into a value of `ty` that the indices stand for, and where they end.
    fn members(
        &self,
        name: &str,
        ty: &Type,
        indices: &[Option<u32>],
        offset: usize,
    ) -> Result<(Vec<Step>, Position), Diagnostic> {
        let mim = self.scope.mim;
        let (mut steps, mut end) = (Vec::new(), ty);
        // `[i]` may be left out. Inner aggregates are values of their own unless indexed.
        for index in indices.iter().chain(indices.is_empty().then_some(&None)) {
            let Resolved::Aggregate(aggregate) = mim.resolve(end) else {
                break;
            };
            let position = index.map(|index| self.position(name, aggregate, index, offset));
            steps.push(Step::Member(position.transpose()?));
            end = &aggregate.member;
        }
        if let Some(surplus @ [_, ..]) = indices.get(steps.len()..) {
            let single = format!("{name}{}", "[i]".repeat(steps.len()));
            let message = format!(
                "`{single}` is a single value and takes no index; did you mean `{single}` alone?"
            );
            let fault = self.fault("index-on-single", offset, message);
            if surplus.iter().flatten().any(|&index| index != 1) {
                return Err(fault);
            }
            (self.scope.remark)(fault);
        }
        Ok((steps, Position::of_type(mim, end)))
    }

    /// Counted from 1, wherever an ARRAY's indices start.
    fn position(
        &self,
        name: &str,
        aggregate: &Aggregate,
        index: u32,
        offset: usize,
    ) -> Result<u32, Diagnostic> {
        let first = match aggregate.kind {
            AggregateKind::Array if aggregate.upper.is_some() => aggregate.lower,
            _ => 1,
        };
        let last = first
            .saturating_add(MAX_MEMBERS - 1)
            .min(aggregate.upper.unwrap_or(i64::MAX));
        if (first..=last).contains(&index.into()) {
            return Ok((i64::from(index) - first + 1) as u32);
        }
        let message = format!("an index of `{name}` must be from {first} to {last}");
        Err(self.fault("bad-index", offset, message))
    }

    fn state(&self, attribute: AttributeId, name: &AttributeName) -> Result<Stated, Diagnostic> {
        let mim = self.scope.mim;
        let full_name = format!("{}.{}", name.entity, name.attribute);
        let (members, end) = self.members(
            &full_name,
            &mim[attribute].ty,
            &name.indices,
            name.attribute_offset,
        )?;
        let computed = || {
            let derivation = mim[attribute].derivation.as_ref()?;
            derivation
                .get()
                .ok()
                .map(|_| vec![Step::Get(mim[attribute].original)])
        };
        let Some(mut steps) = reading(mim, attribute, &mut 0).or_else(computed) else {
            let message = format!("`{full_name}` is derived by an expression that does not parse");
            return Err(self.fault("derived-attribute", name.attribute_offset, message));
        };
        if matches!(steps.last(), Some(Step::Get(_))) {
            steps.extend(members);
        }
        Ok(Stated {
            steps,
            end,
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
