//! Compiles one alternative of an entity row into a form.

use super::Form;
use super::compile::{Compiler, Fallible, PlanOptions};
use super::element::join;
use super::row::{Element, Row};
use crate::diagnostic::Diagnostic;
use crate::express::EntityId;
use crate::path::{self, Bracket, Position, Step, Term, TermKind};
use crate::source::Snippet;

impl Compiler {
    pub fn form(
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
            ..PlanOptions::default()
        };
        let element = match row.element() {
            Element::Named(text) => Some((text, self.parse(text)?)),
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
        let demands = path::for_writing(&path::without_computed_constraints(mim, &test));
        for text in row.texts(|change| &change.only_if) {
            let terms = self.parse(&text)?;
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
