//! Which of two entity mappings has the better claim to an instance that fits both.

use super::{Form, Mapping};
use crate::express::{EntityId, Named};
use crate::path::{self, Facts, Position};

impl Mapping {
    /// Whether the first object is what the instance is, and the second only an aspect of it.
    pub fn beats(&self, (a, a_form): (EntityId, &Form), (b, b_form): (EntityId, &Form)) -> bool {
        let (a_hosts, b_hosts) = (self.hosts(a, b), self.hosts(b, a));
        if a_hosts != b_hosts {
            return a_hosts;
        }
        let covers = |one: &Form, other: &Form| other.types.iter().all(|ty| one.types.contains(ty));
        let are_kin = (self.arm[a].lineage.iter()).any(|&shared| self.arm.is_a(b, shared));
        match (covers(a_form, b_form), covers(b_form, a_form)) {
            (true, false) => true,
            (false, true) => false,
            (false, false) if are_kin => false,
            _ => {
                let (a_facts, b_facts) = (Facts::of(&a_form.test), Facts::of(&b_form.test));
                b_facts.unknown_to(&a_facts) == 0 && a_facts.unknown_to(&b_facts) > 0
            }
        }
    }

    /// Whether an attribute of `host` finds a `guest` on the host's own instance.
    pub(super) fn hosts(&self, host: EntityId, guest: EntityId) -> bool {
        let arm = &*self.arm;
        let lineage = arm[host].lineage.iter();
        let mut rules = lineage.flat_map(|&entity| &self.rule(entity).attributes);
        rules.any(|rule| {
            let mut staying = (rule.routes.iter())
                .filter(|route| route.usage.reads() && !path::moves(&route.steps));
            staying.any(|route| match route.target {
                Some(Named::Entity(target)) => arm.is_a(guest, target),
                _ => {
                    let declared = Position::of_type(arm, &arm[rule.attribute].ty);
                    (declared.candidates(arm).iter()).any(|&target| arm.is_a(guest, target))
                }
            })
        })
    }
}
