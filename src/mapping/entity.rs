//! Compiles entity rows into forms.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::row::{Element, Row};
use super::{Form, Usage};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeKind, Dictionary, EntityId, Type};
use crate::path::{self, Bracket, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// One choice of an entity's MIM element.
enum Choice {
    /// All of these.
    Entities(Vec<EntityId>),
    /// As this ARM supertype is mapped.
    Supertype(EntityId),
    /// As its subtypes are mapped.
    Subtypes,
}

impl Compiler {
    pub fn entities(&mut self, rows: &[Row]) {
        let mut borrowed = Vec::new();
        let mut modules: Vec<Option<&Row>> = vec![None; self.mapping.rules.len()];
        // Given tables come first, so that their row for an entity replaces a built-in one.
        let mut rows: Vec<&Row> = rows.iter().filter(|row| row.attribute.is_none()).collect();
        rows.sort_by_key(|row| row.is_builtin);
        for row in rows {
            let outcome = self.arm_entity(&row.entity).and_then(|entity| {
                let first = &mut modules[entity.index()];
                if row.is_extension
                    || first.is_some_and(|first| row.is_builtin && !first.is_builtin)
                {
                    return Ok(());
                }
                if row.alternative.aimelt.is_some() || row.alternative.refpath.is_some() {
                    first.get_or_insert(row);
                }
                self.mapping.rules[entity.index()]
                    .place
                    .get_or_insert_with(|| row.entity.place.clone());
                self.entity(entity, row, &mut borrowed)
            });
            if let Err(fault) = outcome {
                self.report_row(row, fault);
            }
        }
        let arm = self.mapping.arm.clone();
        borrowed.sort_by_key(|&(entity, ..)| arm[entity].lineage.len());
        for (entity, supertype, row) in borrowed {
            // Only a narrower reference can tell such an object from one of its supertype.
            let is_narrower = arm[entity].attributes.iter().any(|&id| {
                arm[id].kind == AttributeKind::Explicit
                    && !arm[id].optional
                    && !Position::of_type(&arm, &arm[id].ty).is_value()
            });
            let usage = if is_narrower {
                Usage::Both
            } else {
                Usage::Write
            };
            let forms = self.mapping.rule(supertype).forms.clone();
            let forms = forms.into_iter().map(|form| Form {
                row,
                usage,
                is_borrowed: true,
                ..form
            });
            self.mapping.rules[entity.index()].forms.extend(forms);
        }
    }

    fn entity(
        &mut self,
        entity: EntityId,
        row: &Row,
        borrowed: &mut Vec<(EntityId, EntityId, usize)>,
    ) -> Fallible<()> {
        let refpath = row
            .alternative
            .refpath
            .as_ref()
            .filter(|text| !text.text.trim().is_empty());
        let terms = refpath.map(path::parse).transpose()?;
        let choices = match (
            row.element(),
            refpath.zip(terms.as_ref().and_then(|terms| terms.first())),
        ) {
            (Element::Named(aimelt), _) => self.choices(entity, aimelt, &path::parse(aimelt)?)?,
            (Element::Path, Some((text, first))) => match first.first_name() {
                Some(name) => vec![Choice::Entities(vec![self.mim_entity(
                    name,
                    text,
                    first.offset,
                )?])],
                None => self.choices(entity, text, terms.as_deref().unwrap_or_default())?,
            },
            _ => return Ok(()),
        };
        let index = self.mapping.rows.len();
        let mut forms = Vec::new();
        for (number, choice) in choices.iter().enumerate() {
            match choice {
                Choice::Entities(entities) => {
                    // `(a)(b)` with the path `(p)(q)` pairs each element with its own branch.
                    let own = terms.as_deref().map(|terms| match alternatives(terms) {
                        Some(branches) if branches.len() == choices.len() && choices.len() > 1 => {
                            branches[number]
                        }
                        _ => terms,
                    });
                    forms.push(self.form(row, index, entities, refpath.zip(own))?);
                }
                Choice::Supertype(supertype) => borrowed.push((entity, *supertype, index)),
                Choice::Subtypes => {}
            }
        }
        if let (Some(text), Some(form)) = (row.texts(|change| &change.used_by).pop(), forms.first())
        {
            let start = Position::instance(&self.mapping.mim, &form.types);
            self.mapping.rules[entity.index()].used_by = Some(self.free_path(&text, &start)?);
        }
        self.mapping.rows.push(row.origin());
        self.mapping.rules[entity.index()].forms.extend(forms);
        Ok(())
    }

    fn mim_entity(&self, name: &str, text: &Snippet, offset: usize) -> Fallible<EntityId> {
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

    fn choices(&self, entity: EntityId, text: &Snippet, terms: &[Term]) -> Fallible<Vec<Choice>> {
        if let Some(branches) = alternatives(terms) {
            let nested: Fallible<Vec<_>> = branches
                .iter()
                .map(|terms| self.choices(entity, text, terms))
                .collect();
            return Ok(nested?.into_iter().flatten().collect());
        }
        let (mut choices, mut together) = (Vec::new(), Vec::new());
        for term in terms {
            match (&term.kind, term.first_name()) {
                (
                    TermKind::Template {
                        is_supertype,
                        entity: name,
                    },
                    _,
                ) => {
                    let other = self.arm_entity(&Snippet {
                        text: name.clone(),
                        place: text.place_of(term.offset),
                    })?;
                    let (sub, sup) = if *is_supertype {
                        (entity, other)
                    } else {
                        (other, entity)
                    };
                    let arm = &self.mapping.arm;
                    if sub == sup || !arm.is_a(sub, sup) {
                        let message =
                            format!("`{}` is no subtype of `{}`", arm[sub].name, arm[sup].name);
                        return Err(Diagnostic::error("false-subtype", message)
                            .at(text.place_of(term.offset)));
                    }
                    choices.push(if *is_supertype {
                        Choice::Supertype(other)
                    } else {
                        Choice::Subtypes
                    });
                }
                (TermKind::Group(Bracket::OneOf, inner), _) | (TermKind::Group(_, inner), None) => {
                    choices.extend(self.choices(entity, text, inner)?);
                }
                (TermKind::Group(Bracket::Constraint | Bracket::Negation, _), _) | (_, None) => {}
                (_, Some(name)) => together.push(self.mim_entity(name, text, term.offset)?),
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

    fn form(
        &self,
        row: &Row,
        index: usize,
        entities: &[EntityId],
        refpath: Option<(&Snippet, &[Term])>,
    ) -> Fallible<Form> {
        let mim = &*self.mapping.mim;
        let (types, companions) = join(mim, entities)
            .map_err(|message| Diagnostic::error("bad-element", message).at(row.place()))?;
        let start = Position::instance(mim, &types);
        let mut test: Vec<Step> = companions
            .iter()
            .map(|(entity, step)| Step::Hold(vec![step.clone(), Step::Is(*entity)]))
            .collect();
        let mut all_types = types;
        let options = PlanOptions {
            companions: &companions,
            is_constraint: true,
            expected: &[],
        };
        let element = match row.element() {
            Element::Named(text) => Some((text, path::parse(text)?)),
            _ => None,
        };
        // An element may carry constraints of its own, as `a {a.name = 'x'}` or `|a|` does.
        let is_constraint = |term: &Term| {
            matches!(
                term.kind,
                TermKind::Supertype(_)
                    | TermKind::Group(Bracket::Constraint | Bracket::Negation, _)
            )
        };
        let element = element
            .as_ref()
            .filter(|(_, terms)| terms.iter().any(is_constraint));
        for (text, terms) in element
            .map(|(text, terms)| (*text, &terms[..]))
            .into_iter()
            .chain(refpath)
        {
            let steps = self.plan(text, terms, &start, options)?.steps;
            all_types.extend(path::types_here(&steps));
            let (here, onward) = path::split_here(&steps);
            test.extend(
                here.iter()
                    .filter(|step| !matches!(step, Step::Is(_)))
                    .cloned(),
            );
            test.extend((!onward.is_empty()).then(|| Step::Hold(onward.to_vec())));
        }
        let demands = path::for_writing(&test);
        for text in row.texts(|change| &change.only_if) {
            let terms = path::parse(&text)?;
            test.push(Step::Hold(self.plan(&text, &terms, &start, options)?.steps));
        }
        let usage = row.setting(|change| change.usage).unwrap_or_default();
        Ok(Form {
            row: index,
            usage,
            types: mim.closure(&all_types),
            companions,
            test,
            demands,
            is_borrowed: false,
        })
    }
}

/// The branches of terms that are nothing but `(p)(q)`.
fn alternatives(terms: &[Term]) -> Option<Vec<&[Term]>> {
    let branches = terms.iter().map(|term| match &term.kind {
        TermKind::Group(Bracket::OneOf, inner) => Some(&inner[..]),
        _ => None,
    });
    branches.collect()
}

type Joined = (Vec<EntityId>, Vec<(EntityId, Step)>);

/// `[a][b]` is one instance where the schema allows that, and else two that one attribute joins.
fn join(mim: &Dictionary, entities: &[EntityId]) -> Result<Joined, String> {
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
