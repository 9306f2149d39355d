//! What the plans of a mapping need from a reader.

use super::Mapping;
use crate::express::{Dictionary, EntityId};
use crate::model::Shape;
use crate::path::{self, Step};

/// Which Part 21 records a translation needs decoded.
#[derive(Default)]
pub(crate) struct Needs {
    /// A record that has all the entities of one of these may be an object, or be found by going
    /// backwards, so it is decoded at once.
    starts: Vec<Vec<EntityId>>,
    /// For each MIM entity, whether a plan reads its values. A record with such an entity is
    /// decoded when an attribute of such an entity refers to it.
    pub reach: Vec<bool>,
}

impl Needs {
    /// Notes the records that a step reads.
    pub(super) fn add(&mut self, mim: &Dictionary, step: &Step) {
        if let Step::Get(attribute) | Step::Back { attribute, .. } = *step {
            let owner = mim[attribute].owner;
            self.reach[owner.index()] = true;
            if matches!(step, Step::Back { .. }) && !self.starts.iter().any(|it| *it == [owner]) {
                self.starts.push(vec![owner]);
            }
        }
    }

    /// Whether a record of this shape is decoded although nothing may refer to it.
    pub fn starts_at(&self, shape: &Shape) -> bool {
        (self.starts.iter()).any(|types| types.iter().all(|&entity| shape.has(entity)))
    }
}

impl Mapping {
    /// Notes which attributes need an index of back references, and which records decoding.
    pub(super) fn index_plans(&mut self) {
        let Self {
            rules,
            defaults,
            arm,
            mim,
            followed_back,
            carries,
            needs,
            ..
        } = self;
        needs.reach.resize(mim.entities.len(), false);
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
            path::each_step(plan, &mut |step| {
                needs.add(mim, step);
                if let Step::Back {
                    attribute, single, ..
                } = *step
                {
                    followed_back[attribute.index()] = true;
                    carries[attribute.index()] |= single;
                }
            });
        }
        let Needs { starts, reach } = needs;
        for form in forms() {
            (form.types.iter()).for_each(|entity| reach[entity.index()] = true);
            for (_, step) in &form.companions {
                if let Step::Back { attribute, .. } = step {
                    carries[attribute.index()] = false;
                }
            }
        }
        // An abstract entity has no objects of its own, though its mapping may fit every point.
        let standing = (arm.entities.iter().zip(&*rules))
            .filter(|(entity, rule)| !entity.is_abstract && !rule.is_on_demand);
        starts.extend((standing.flat_map(|(_, rule)| &rule.forms)).map(|form| form.types.clone()));
        starts.extend(defaults.required.iter().map(|&(entity, _)| vec![entity]));
        starts.sort_unstable();
        starts.dedup();
        // Fills are compared with what a file has, so the types that they are made of count too.
        for attribute in mim
            .attributes
            .iter()
            .filter(|attribute| !attribute.optional)
        {
            if let (true, Some(target)) = (
                reach[attribute.owner.index()],
                super::defaults::fill_type(mim, &attribute.ty),
            ) {
                reach[target.index()] = true;
            }
        }
    }
}
