//! The derived MIM attributes that plans read.

use super::Mapping;
use crate::path::{self, Position};

impl Mapping {
    /// Lists them, and has decoded whatever their expressions may reach by references.
    pub(super) fn index_computed(&mut self) {
        let mim = &*self.mim;
        for rule in &self.rules {
            let routes = rule.attributes.iter().flat_map(|rule| &rule.routes);
            let routes = routes
                .filter(|route| route.usage.reads())
                .map(|route| &route.steps);
            for plan in rule.forms.iter().map(|form| &form.test).chain(routes) {
                path::each_step(plan, &mut |step| {
                    self.computed.extend(path::computed(mim, step))
                });
            }
        }
        self.computed.sort_unstable();
        self.computed.dedup();
        let mut waiting: Vec<_> = self.computed.iter().map(|&id| mim[id].owner).collect();
        let mut is_seen = vec![false; mim.entities.len()];
        while let Some(entity) = waiting.pop() {
            if std::mem::replace(&mut is_seen[entity.index()], true) {
                continue;
            }
            waiting.extend(&mim[entity].subtypes);
            for &owner in &mim[entity].lineage {
                self.needs.reach[owner.index()] = true;
                for &id in &mim[owner].attributes {
                    let (member, _) = path::member_type(mim, &mim[id].ty);
                    waiting.extend(Position::of_type(mim, member).candidates(mim));
                }
            }
        }
    }
}
