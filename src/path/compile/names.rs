//! Compiles the names of entities and types, which narrow the position.

use super::{Checked, Compiler, Walk};
use crate::diagnostic::Diagnostic;
use crate::express::{EntityId, Named, Resolved, Type, TypeId};
use crate::path::syntax::Operator;
use crate::path::{Literal, Position, Step, related};

impl Compiler<'_> {
    pub fn name(&self, walk: &mut Walk, name: &str, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let is_comparison = matches!(walk.operator, Some(Operator::Equal | Operator::NotEqual));
        let subject = walk.stated.as_ref().map_or(&walk.at, |stated| &stated.end);
        let takes_item = subject.declared.as_ref().is_some_and(|ty| {
            matches!(
                mim.resolve(ty),
                Resolved::Enumeration(_) | Resolved::Plain(Type::Boolean | Type::Logical)
            )
        });
        if is_comparison && takes_item {
            return self.compare(walk, Literal::item(name), offset);
        }
        let Some(named) = mim.named(name) else {
            if self.extensions.contains(&name.to_ascii_lowercase()) {
                self.follow(walk);
                (walk.operator, walk.last) = (None, None);
                return Ok(());
            }
            return Err(self.unknown(name, offset));
        };
        match walk.operator {
            // `a <- b` restates the entity whose attribute comes next.
            Some(Operator::Backward) => Ok(()),
            Some(Operator::NotEqual) => {
                let mut denied = Walk {
                    steps: Vec::new(),
                    operator: Some(Operator::Equal),
                    ..walk.clone()
                };
                self.named(&mut denied, named, offset)?;
                walk.steps.push(Step::Not(denied.steps));
                (walk.operator, walk.stated) = (None, None);
                Ok(())
            }
            _ => self.named(walk, named, offset),
        }
    }

    pub fn named(&self, walk: &mut Walk, named: Named, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let mut operator = walk.operator.take();
        if let Some(stated) = &walk.stated {
            let restates_owner = matches!(named, Named::Entity(entity) if operator.is_none()
                && !stated.end.fits(mim, entity) && walk.at.fits(mim, entity));
            if !restates_owner {
                self.follow(walk);
                operator = Some(Operator::Forward);
            }
        }
        self.check_operator(walk, operator, named, offset)?;
        match named {
            Named::Entity(entity) => self.narrow(walk, entity, operator, offset)?,
            Named::Type(ty) => self.enter(walk, ty, operator, offset)?,
        }
        walk.last = Some(named);
        Ok(())
    }

    fn mismatch(
        &self,
        walk: &Walk,
        operator: Option<Operator>,
        name: &str,
        offset: usize,
    ) -> Diagnostic {
        let here = walk.at.describe(self.scope.mim);
        match operator {
            Some(Operator::Forward) => self.fault(
                "false-reference",
                offset,
                format!("`{}` refers to {here}, not to `{name}`", walk.followed),
            ),
            _ => self.fault(
                "broken-path",
                offset,
                format!(
                    "the path stands at {here} and goes on at `{name}`, with no step between them"
                ),
            ),
        }
    }

    /// From here on the position is an `entity`.
    fn narrow(
        &self,
        walk: &mut Walk,
        entity: EntityId,
        operator: Option<Operator>,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        if walk.at.known.contains(&entity) {
            return Ok(());
        }
        self.enter_members(walk);
        let was_checked =
            walk.last.is_some() && operator.is_some_and(|operator| operator != Operator::Forward);
        if let Some(Type::Defined(select)) = walk.at.declared
            && matches!(mim.resolve_defined(select), Resolved::Select(_))
        {
            let fault = || self.not_in_select(Named::Type(select), Named::Entity(entity), offset);
            if !self.holds(Named::Type(select), Named::Entity(entity)) {
                return Err(fault());
            } else if (self.scope.admits)(select, entity) == Some(false) {
                (self.scope.remark)(fault());
            }
        } else if !(walk.at.fits(mim, entity)
            || operator != Some(Operator::Forward) && walk.at.can_also_be(mim, entity)
            || was_checked && matches!(walk.last, Some(Named::Entity(_))))
        {
            let companion = self
                .scope
                .companions
                .iter()
                .find(|(own, _)| related(mim, *own, entity));
            match companion.filter(|_| walk.history.is_empty()) {
                Some((own, step)) => walk.move_by([step.clone()], Position::instance(mim, &[*own])),
                None => return Err(self.mismatch(walk, operator, &mim[entity].name, offset)),
            }
        }
        if !walk.at.known.contains(&entity) {
            walk.steps.push(Step::Is(entity));
            walk.at.known.push(entity);
            walk.at = Position::instance(mim, &walk.at.known);
        }
        Ok(())
    }

    /// A defined aggregate type is entered without `[i]`.
    fn enter_members(&self, walk: &mut Walk) {
        let mim = self.scope.mim;
        if let Some(Resolved::Aggregate(aggregate)) =
            walk.at.declared.clone().as_ref().map(|ty| mim.resolve(ty))
        {
            walk.move_by(
                [Step::Member(None)],
                Position::of_type(mim, &aggregate.member),
            );
        }
    }

    /// The path names a defined type: a select around or inside the position, or a value's type.
    fn enter(
        &self,
        walk: &mut Walk,
        ty: TypeId,
        operator: Option<Operator>,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        let named = Named::Type(ty);
        let is_select = matches!(mim.resolve_defined(ty), Resolved::Select(_));
        let fits = match walk.at.declared {
            Some(Type::Defined(own)) => {
                let is_tag = matches!(mim.resolve_defined(own), Resolved::Select(select) if select.tags.contains(&ty));
                if is_tag {
                    walk.steps.push(Step::Tagged(ty));
                    walk.at = Position::of_type(mim, &Type::Defined(ty));
                }
                let is_select_step =
                    is_select && operator.is_some_and(|operator| operator != Operator::Forward);
                is_select_step
                    || self.holds(Named::Type(own), named)
                    || self.holds(named, Named::Type(own))
            }
            Some(_) => !is_select,
            None if walk.at.is_open() => {
                walk.at = Position::of_type(mim, &Type::Defined(ty));
                true
            }
            None => walk
                .at
                .known
                .iter()
                .chain(&walk.at.maybe)
                .any(|&own| self.holds(named, Named::Entity(own))),
        };
        match (fits, walk.at.candidates(mim).first()) {
            (true, _) => Ok(()),
            (false, Some(&own))
                if is_select
                    && walk.at.declared.is_none()
                    && operator != Some(Operator::Forward) =>
            {
                Err(self.not_in_select(named, Named::Entity(own), offset))
            }
            _ => Err(self.mismatch(walk, operator, &mim[ty].name, offset)),
        }
    }
}
