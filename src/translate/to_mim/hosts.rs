//! Which objects are written on the root of another.

use rustc_hash::FxHashMap;

use super::{Chooser, Plans};
use crate::express::EntityId;
use crate::model::{InstanceId, Value};

/// How many objects may stand on one root, each the guest of the one before.
pub(super) const MAX_DEPTH: u8 = 16;

pub(in crate::translate) struct Hosts {
    /// For each object, the host whose root is also its own.
    of_guests: Vec<Option<InstanceId>>,
    /// For a host that is only its guest under another name, the other host whose root it shares.
    partners: FxHashMap<InstanceId, InstanceId>,
}

impl Hosts {
    /// A guest belongs to its first host. One that has other users too gets a root of its own for
    /// them, if the host is more than a subtype of it.
    pub fn of(chooser: &mut Chooser) -> Self {
        let (plans, arm) = (chooser.plans, chooser.plans.arm);
        let (mut hosts, mut other_uses) = (vec![None; arm.len()], vec![0i32; arm.len()]);
        let mut rivals: FxHashMap<InstanceId, Vec<InstanceId>> = FxHashMap::default();
        for object in arm.ids() {
            for guest in chooser.guests(object) {
                let first = *hosts[guest.index()].get_or_insert(object);
                if first != object {
                    rivals
                        .entry(guest)
                        .or_insert_with(|| vec![first])
                        .push(object);
                }
                other_uses[guest.index()] -= 1;
            }
        }
        if hosts.iter().any(Option::is_some) {
            for &value in arm.ids().flat_map(|object| arm.values(object)) {
                arm.each_reference(value, &mut |target| other_uses[target.index()] += 1);
            }
        }
        let types = |object| &plans.layout(object).blueprint.types;
        for guest in arm.ids().filter(|guest| other_uses[guest.index()] > 0) {
            let is_foreign = |ty: &EntityId| {
                plans.mapping.mim[*ty].supertypes.is_empty() && !types(guest).contains(ty)
            };
            hosts[guest.index()].take_if(|host| types(*host).iter().any(is_foreign));
        }
        Self {
            of_guests: hosts,
            partners: rivals
                .iter()
                .filter_map(|(&guest, own)| partners(plans, guest, own))
                .collect(),
        }
    }

    #[inline]
    pub fn of_guest(&self, guest: InstanceId) -> Option<InstanceId> {
        self.of_guests[guest.index()]
    }

    pub(super) fn has_partner(&self, host: InstanceId) -> bool {
        self.partners.contains_key(&host)
    }

    /// The object, its host or partner, that one's, and so on.
    pub(super) fn chain(&self, guest: InstanceId) -> impl Iterator<Item = InstanceId> {
        let next = |own: &InstanceId| {
            self.of_guest(*own)
                .or_else(|| self.partners.get(own).copied())
        };
        std::iter::successors(Some(guest), next).take(MAX_DEPTH.into())
    }
}

/// Of the hosts of one guest: one that needs no root of its own, and the one whose root serves it.
/// That saves a copy of the guest.
fn partners(
    plans: &Plans,
    guest: InstanceId,
    hosts: &[InstanceId],
) -> Option<(InstanceId, InstanceId)> {
    let types = |object| &plans.layout(object).blueprint.types;
    let adds_types = |&host: &InstanceId| types(host).iter().any(|ty| !types(guest).contains(ty));
    let says_nothing = |&host: &InstanceId| {
        let is_silent = |value: &Value| [Value::Absent, Value::Reference(guest)].contains(value);
        !adds_types(&host) && plans.arm.values(host).iter().all(is_silent)
    };
    let hosts = || hosts.iter().copied();
    hosts().find(says_nothing).zip(hosts().find(adds_types))
}
