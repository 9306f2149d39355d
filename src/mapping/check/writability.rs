//! Paths that can be read, and not or only partly written.

use super::Checker;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, AttributeKind, EntityId, Resolved, Type};
use crate::mapping::Form;
use crate::path::{self, Literal, Position, Step};

impl Checker<'_> {
    pub(super) fn writability(&mut self, entity: EntityId) {
        let mapping = self.mapping;
        // A constraint that only demands a value is met once an attribute has written one.
        let rules = mapping.stated_attributes(entity).into_iter();
        let routes = rules
            .filter_map(|own| mapping.rule_for(entity, own))
            .flat_map(|rule| &rule.routes);
        let written: Vec<_> = routes
            .flat_map(|route| &route.branches)
            .filter_map(|own| last_attribute(own))
            .collect();
        let forms = &mapping.rule(entity).forms;
        for form in forms
            .iter()
            .filter(|form| form.usage.writes() && !form.is_borrowed)
        {
            let obstacle = self.obstacle(&form.demands, true, &written);
            self.remark_on(form.row, &form.demands, obstacle);
        }
        for (_, route) in self
            .own_routes(entity)
            .filter(|(_, route)| route.usage.writes())
        {
            let each = route.branches.iter().map(|branch| {
                self.derived_here(forms, branch)
                    .or_else(|| self.obstacle(branch, false, &written))
            });
            self.remark_on(route.row, &route.steps, first_if_all(each));
        }
    }

    fn remark_on(&mut self, row: usize, steps: &[Step], obstacle: Option<String>) {
        let (mut repeats, mut denies) = (false, false);
        path::each_step(steps, &mut |step| {
            repeats |= matches!(step, Step::Repeat(_));
            denies |= matches!(step, Step::Not(_));
        });
        let (severity, cause) = match obstacle {
            Some(obstacle) => (
                Severity::Warning,
                format!("the path can be read but not written: {obstacle}; `use: read` in errata.yaml accepts that"),
            ),
            None if repeats => (
                Severity::Warning,
                "`*` is read to any depth but written only once, so a longer chain cannot be written".into(),
            ),
            None if denies && !self.mapping.rows[row].is_builtin => (
                Severity::Note,
                "a denial is tested and never made true, so a value that breaks it cannot be written".into(),
            ),
            None => return,
        };
        let place = self.mapping.rows[row]
            .refpath
            .as_ref()
            .map(|text| text.place_of(0));
        self.report(severity, "read-only", (row, place), &cause);
    }

    fn derived_here(&self, forms: &[Form], steps: &[Step]) -> Option<String> {
        let mim = self.mim;
        let [Step::Get(attribute), ..] = path::split_here(steps).1 else {
            return None;
        };
        first_if_all(forms.iter().map(|form| {
            let mut declarations = form.types.iter().flat_map(|&ty| &mim[ty].attributes);
            let &derived = declarations.find(|&&own| {
                mim[own].original == *attribute && mim[own].kind == AttributeKind::Derived
            })?;
            Some(format!(
                "`{}` is derived, and a file holds `*` there",
                mim.qualified(derived)
            ))
        }))
    }

    /// Why a plan for writing cannot be made true.
    fn obstacle(
        &self,
        steps: &[Step],
        is_constraint: bool,
        written: &[AttributeId],
    ) -> Option<String> {
        let at_step = |(index, step): (usize, &Step)| match (step, steps[..index].last()) {
            _ if path::computed(self.mim, step).is_some() => {
                let name = self.mim.qualified(path::computed(self.mim, step)?);
                Some(format!(
                    "`{name}` is computed, and no `written_as` says what to write for it"
                ))
            }
            (Step::Member(_), Some(Step::Member(_))) => {
                Some("it indexes an aggregate inside an aggregate".into())
            }
            (Step::Hold(inner), _) => self.obstacle(inner, true, written),
            (Step::Not(inner), _) => self.hopeless_denial(inner),
            (Step::All(branches), _) => branches
                .iter()
                .find_map(|own| self.obstacle(own, is_constraint, written)),
            (Step::Any(branches), _) => first_if_all(
                branches
                    .iter()
                    .map(|own| self.obstacle(own, is_constraint, written)),
            ),
            _ => None,
        };
        (steps.iter().enumerate().find_map(at_step))
            .or_else(|| self.unspecified(steps, written).filter(|_| is_constraint))
    }

    /// A constraint that demands a value and names none gets `''`, which only a string can hold.
    fn unspecified(&self, steps: &[Step], written: &[AttributeId]) -> Option<String> {
        let mim = self.mim;
        let attribute = last_attribute(steps).filter(|own| !written.contains(own))?;
        let mut tail = steps.iter().rev().take_while(|step| !step.moves());
        let ty = match mim.resolve(&mim[attribute].ty) {
            Resolved::Aggregate(aggregate) => &aggregate.member,
            _ => &mim[attribute].ty,
        };
        let tag = tail.clone().find_map(|step| match step {
            Step::Tagged(tag) => Some(Type::Defined(*tag)),
            _ => None,
        });
        let ty = tag.as_ref().unwrap_or(ty);
        let is_text = |ty: &Type| matches!(mim.resolve(ty), Resolved::Plain(Type::String));
        let takes_text = is_text(ty)
            || matches!(mim.resolve(ty), Resolved::Select(select) if select.tags.iter().any(|&tag| is_text(&Type::Defined(tag))));
        let is_named =
            tail.any(|step| matches!(step, Step::Equals(_) | Step::Any(_) | Step::Hold(_)));
        (Position::of_type(mim, ty).is_value() && !takes_text && !is_named).then(|| {
            format!(
                "it demands a value of `{}` and does not say which",
                mim.qualified(attribute)
            )
        })
    }

    /// A denial of what a new instance has anyway.
    fn hopeless_denial(&self, denied: &[Step]) -> Option<String> {
        let (attribute, what) = match denied {
            [Step::Not(_)] => {
                return Some("it denies a denial, which says nothing of what to write".into());
            }
            [Step::Get(attribute)] => (*attribute, "any value"),
            [Step::Get(attribute), Step::Equals(Literal::Text(text))] if text.is_empty() => {
                (*attribute, "''")
            }
            _ => return None,
        };
        let name = self.mim.qualified(attribute);
        (!self.mim[attribute].optional)
            .then(|| format!("it only denies {what} in `{name}`, which is mandatory"))
    }
}

/// The attribute on whose value, or on a member of it, the steps end.
fn last_attribute(steps: &[Step]) -> Option<AttributeId> {
    let mut moves = steps
        .iter()
        .filter(|step| step.moves() && !matches!(step, Step::Member(_)));
    match moves.next_back()? {
        Step::Get(attribute) => Some(*attribute),
        _ => None,
    }
}

fn first_if_all(each: impl Iterator<Item = Option<String>>) -> Option<String> {
    each.collect::<Option<Vec<_>>>()?.into_iter().next()
}
