//! Which objects are written on the root of another.

use super::Chooser;
use crate::express::EntityId;
use crate::model::InstanceId;

/// How many objects may stand on one root, each the guest of the one before.
pub(super) const MAX_DEPTH: u8 = 16;

/// For each object, the host whose root is also its own.
pub(in crate::translate) struct Hosts(Vec<Option<InstanceId>>);

impl Hosts {
    /// A guest belongs to its first host. One that has other users too gets a root of its own for
    /// them, if the host is more than a subtype of it.
    pub fn of(chooser: &mut Chooser) -> Self {
        let (plans, arm) = (chooser.plans, chooser.plans.arm);
        let (mut hosts, mut other_uses) = (vec![None; arm.len()], vec![0i32; arm.len()]);
        for object in arm.ids() {
            for guest in chooser.guests(object) {
                hosts[guest.index()].get_or_insert(object);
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
        Self(hosts)
    }

    #[inline]
    pub fn of_guest(&self, guest: InstanceId) -> Option<InstanceId> {
        self.0[guest.index()]
    }

    /// The object, its host, that one's host, and so on.
    pub(super) fn chain(&self, guest: InstanceId) -> impl Iterator<Item = InstanceId> {
        std::iter::successors(Some(guest), |&own| self.of_guest(own)).take(MAX_DEPTH.into())
    }
}
