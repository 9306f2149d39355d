//! What the plans of a mapping need from a reader.

use super::Mapping;
use crate::path::{self, Step};

impl Mapping {
    /// Notes which attributes need an index of back references, and which records decoding.
    pub(super) fn index_plans(&mut self) {
        let Self {
            rules,
            defaults,
            mim,
            followed_back,
            carries,
            read_entities,
            ..
        } = self;
        let forms = || rules.iter().flat_map(|rule| &rule.forms);
        let routes = || {
            rules
                .iter()
                .flat_map(|rule| &rule.attributes)
                .flat_map(|rule| &rule.routes)
        };
        let plans = (forms().flat_map(|form| [&form.test, &form.demands]))
            .chain(routes().flat_map(|route| [&route.steps].into_iter().chain(&route.write_when)))
            .chain(rules.iter().filter_map(|rule| rule.used_by.as_ref()))
            .chain(defaults.plans());
        for plan in plans {
            path::each_step(plan, &mut |step| match *step {
                Step::Get(attribute) => read_entities[mim[attribute].owner.index()] = true,
                Step::Back {
                    attribute, single, ..
                } => {
                    read_entities[mim[attribute].owner.index()] = true;
                    followed_back[attribute.index()] = true;
                    carries[attribute.index()] |= single;
                }
                _ => {}
            });
        }
        for form in forms() {
            form.types
                .iter()
                .for_each(|entity| read_entities[entity.index()] = true);
            for (_, step) in &form.companions {
                if let Step::Back { attribute, .. } = step {
                    carries[attribute.index()] = false;
                }
            }
        }
        // Fills are compared with what a file has, so the types that they are made of count too.
        for attribute in mim
            .attributes
            .iter()
            .filter(|attribute| !attribute.optional)
        {
            if let (true, Some(target)) = (
                read_entities[attribute.owner.index()],
                super::defaults::fill_type(mim, &attribute.ty),
            ) {
                read_entities[target.index()] = true;
            }
        }
    }
}
