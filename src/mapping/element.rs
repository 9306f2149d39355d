//! The MIM element of an entity row: the entities on which an object stands.

use super::compile::{Compiler, Fallible, PlanOptions};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeKind, Dictionary, EntityId, Resolved, Type};
use crate::path::{Bracket, Position, Step, Template, Term, TermKind};
use crate::source::Snippet;

/// One choice of an entity's MIM element.
pub(super) enum Choice {
    /// All of these.
    Entities(Vec<EntityId>),
    /// One of the entities of a select.
    Member(EntityId),
    /// As this other ARM entity is mapped.
    Borrowed(EntityId),
    /// Only its subtypes are mapped, or the MIM lacks this choice.
    Nothing,
}

impl Compiler {
    pub fn mim_entity(&self, name: &str, text: &Snippet, offset: usize) -> Fallible<EntityId> {
        let term = Term {
            offset,
            kind: TermKind::Name(name.to_owned()),
        };
        self.plan(text, &[term], &Position::default(), PlanOptions::default())?;
        self.mapping.mim.entity(name).ok_or_else(|| {
            Diagnostic::error(
                "bad-element",
                format!("`{name}` is a type, and an object needs an entity"),
            )
            .at(text.place_of(offset))
        })
    }

    /// `None` unless the name is that of a select with entities in it.
    pub fn members_of_select(&self, name: &str) -> Option<Vec<Choice>> {
        let mim = &self.mapping.mim;
        match mim.resolve_defined(mim.defined_type(name)?) {
            Resolved::Select(select) if !select.entities.is_empty() => Some(
                select
                    .entities
                    .iter()
                    .copied()
                    .map(Choice::Member)
                    .collect(),
            ),
            _ => None,
        }
    }

    fn template(&self, entity: EntityId, template: Template, name: &Snippet) -> Fallible<Choice> {
        let (arm, other) = (&self.mapping.arm, self.arm_entity(name)?);
        let (sub, sup, choice) = match template {
            Template::Subtype => (other, entity, Choice::Nothing),
            Template::Supertype => (entity, other, Choice::Borrowed(other)),
            Template::MappingOf => return Ok(Choice::Borrowed(other)),
        };
        if sub == sup || !arm.is_a(sub, sup) {
            let message = format!("`{}` is no subtype of `{}`", arm[sub].name, arm[sup].name);
            return Err(Diagnostic::error("false-subtype", message).at(name.place.clone()));
        }
        Ok(choice)
    }

    pub fn choices(
        &self,
        entity: EntityId,
        text: &Snippet,
        terms: &[Term],
    ) -> Fallible<Vec<Choice>> {
        if let Some(branches) = alternatives(terms) {
            let mut nested: Vec<_> = branches
                .iter()
                .map(|terms| self.choices(entity, text, terms))
                .collect();
            // A choice keeps its place, which pairs it with a branch of the path.
            if self.drops_choices && nested.iter().any(Result::is_ok) {
                for misfit in nested.iter_mut().filter(|own| own.is_err()) {
                    *misfit = Ok(vec![Choice::Nothing]);
                }
            }
            let nested: Fallible<Vec<_>> = nested.into_iter().collect();
            return Ok(nested?.into_iter().flatten().collect());
        }
        let (mut choices, mut together) = (Vec::new(), Vec::new());
        for term in terms {
            match (&term.kind, term.first_name()) {
                (TermKind::Template(template, name), _) => {
                    let name = Snippet {
                        text: name.clone(),
                        place: text.place_of(term.offset),
                    };
                    choices.push(self.template(entity, *template, &name)?);
                }
                (TermKind::Group(Bracket::OneOf, inner), _) | (TermKind::Group(_, inner), None) => {
                    choices.extend(self.choices(entity, text, inner)?);
                }
                (TermKind::Group(Bracket::Constraint | Bracket::Negation, _), _) | (_, None) => {}
                (_, Some(name)) => match self.members_of_select(name) {
                    Some(members) => choices.extend(members),
                    None => together.push(self.mim_entity(name, text, term.offset)?),
                },
            }
        }
        if together.is_empty() {
            return Ok(choices);
        }
        // `[a] ((b)(c))` is `[a][b]` or `[a][c]`.
        choices.retain(|choice| matches!(choice, Choice::Entities(_)));
        if choices.is_empty() {
            choices.push(Choice::Entities(Vec::new()));
        }
        for choice in &mut choices {
            if let Choice::Entities(own) = choice {
                own.splice(0..0, together.iter().copied());
            }
        }
        Ok(choices)
    }
}

/// The branches of terms that are nothing but `(p)(q)`.
pub(super) fn alternatives(terms: &[Term]) -> Option<Vec<&[Term]>> {
    let branches = terms.iter().map(|term| match &term.kind {
        TermKind::Group(Bracket::OneOf, inner) => Some(&inner[..]),
        _ => None,
    });
    branches.collect()
}

type Joined = (Vec<EntityId>, Vec<(EntityId, Step)>);

/// `[a][b]` is one instance where the schema allows that, and else two that one attribute joins.
pub(super) fn join(mim: &Dictionary, entities: &[EntityId]) -> Result<Joined, String> {
    let (mut types, mut companions) = (Vec::new(), Vec::new());
    for &entity in entities {
        if Position::instance(mim, &types).can_also_be(mim, entity) {
            types.push(entity);
            continue;
        }
        let links = |from: &[EntityId], to: &[EntityId]| -> Vec<_> {
            let (from, to) = (mim.closure(from), mim.closure(to));
            let attributes = from
                .iter()
                .flat_map(|&owner| mim[owner].attributes.iter().copied());
            attributes
                .filter(|&id| {
                    mim[id].original == id
                        && mim[id].kind == AttributeKind::Explicit
                        && !mim[id].optional
                })
                .filter(|&id| matches!(mim[id].ty, Type::Entity(target) if to.contains(&target)))
                .collect()
        };
        let common_subtype = mim
            .entity_ids()
            .find(|&id| types.iter().chain([&entity]).all(|&own| mim.is_a(id, own)));
        match (
            &links(&[entity], &types)[..],
            &links(&types, &[entity])[..],
            common_subtype,
        ) {
            (&[attribute], [], _) => companions.push((
                entity,
                Step::Back {
                    attribute,
                    index: None,
                    single: true,
                },
            )),
            ([], &[attribute], _) => companions.push((entity, Step::Get(attribute))),
            (_, _, Some(subtype)) => types.push(subtype),
            _ => {
                let (first, second) = (&mim[types[0]].name, &mim[entity].name);
                return Err(format!(
                    "`{first}` and `{second}` cannot be one instance, and no single attribute joins them; give the first alone, with the way to the second as a constraint"
                ));
            }
        }
    }
    Ok((types, companions))
}
