//! `/MAPPING_OF(X)/` and its like inside a path: the position must be mapped as `X` is.

use super::compile::Compiler;
use super::{Form, Usage};
use crate::diagnostic::Diagnostic;
use crate::express::{EntityId, Named, Type};
use crate::path::{Compiled, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// Templates may name entities whose paths have templates, so tests could double again and again.
const MAX_STEPS: usize = 400;

impl Compiler {
    /// The test at `at`, and what is known after it. `None` if no form of `name` fits there.
    pub fn template_test(&self, name: &str, at: &Position) -> Option<Compiled> {
        let (mapping, mim) = (&self.mapping, &*self.mapping.mim);
        let entities = match mapping.arm.named(name)? {
            Named::Entity(entity) => vec![entity],
            Named::Type(ty) => Position::of_type(&mapping.arm, &Type::Defined(ty)).maybe,
        };
        let leaves = |form: &Form| Position::instance(mim, &form.types).candidates(mim);
        let mut forms: Vec<&Form> = Vec::new();
        for form in entities
            .into_iter()
            .flat_map(|own| mapping.forms_of(own, true))
        {
            let is_within =
                |wider: &Form, narrower: &Form| wider.facts().unknown_to(&narrower.facts()) == 0;
            let fits = leaves(form).iter().all(|&own| at.can_also_be(mim, own));
            if fits && form.usage != Usage::Never && !forms.iter().any(|own| is_within(own, form)) {
                forms.retain(|own| !is_within(form, own));
                forms.push(form);
            }
        }
        let test = |form: &&Form| -> Vec<Step> {
            let added = leaves(form)
                .into_iter()
                .filter(|own| !at.known.contains(own));
            added
                .map(Step::Is)
                .chain(form.test.iter().cloned())
                .collect()
        };
        let steps = match &forms[..] {
            [] => return None,
            [only] => test(only),
            _ => vec![Step::Any(forms.iter().map(test).collect())],
        };
        let mut size = 0;
        crate::path::each_step(&steps, &mut |_| size += 1);
        let narrowed =
            |form: &&Form| Position::instance(mim, &[&at.known[..], &form.types].concat());
        let end = Position::either(mim, &Vec::from_iter(forms.iter().map(narrowed)));
        (size <= MAX_STEPS).then(|| Compiled::new(steps, end))
    }

    /// Remarks on each template that names nothing.
    pub fn check_templates(&self, text: &Snippet, terms: &[Term]) {
        each_template(terms, &mut |name, offset| {
            let name = Snippet {
                text: name.to_owned(),
                place: text.place_of(offset),
            };
            let unknown: Option<Diagnostic> = self.arm_entity(&name).err();
            let unknown = unknown.filter(|_| self.mapping.arm.named(&name.text).is_none());
            self.pending.borrow_mut().extend(unknown);
        });
    }

    /// The ARM entities that the templates of a path name.
    pub fn named_by_templates(&self, text: &Snippet) -> Vec<EntityId> {
        let mut named = Vec::new();
        if text.text.contains('/') {
            each_template(&self.parse(text).unwrap_or_default(), &mut |name, _| {
                named.extend(self.mapping.arm.entity(name));
            });
        }
        named
    }
}

fn each_template(terms: &[Term], visit: &mut impl FnMut(&str, usize)) {
    for term in terms {
        match &term.kind {
            TermKind::Group(_, inner) => each_template(inner, visit),
            TermKind::Template(_, name) => visit(name, term.offset),
            _ => {}
        }
    }
}

pub(super) fn is_template(term: &Term) -> bool {
    match &term.kind {
        TermKind::Group(_, inner) => inner.iter().all(is_template),
        kind => matches!(kind, TermKind::Template(..)),
    }
}
