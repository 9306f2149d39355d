//! How the objects of one ARM shape are written, worked out once.

use crate::express::{Aggregate, AttributeId, Dictionary, EntityId};
use crate::mapping::{AttributeRule, Form, LeftOut, Mapping, Route};
use crate::model::Shape;
use crate::path::{self, Facts, Position, Step};
use crate::translate::to_arm::plan::{is_flag, slot_type};

/// Complex objects try at most this many combinations of their types' forms.
const MAX_LAYOUTS: usize = 64;

pub(in crate::translate) struct ObjectPlan<'m> {
    /// Flags come first, since they decide which alternatives the others may take.
    pub attributes: Vec<AttributePlan<'m>>,
    /// In the table's order. Empty if the MIM has no place for such an object.
    pub layouts: Vec<Layout<'m>>,
    /// Why there is no layout, or what is lost with those that there are.
    pub complaint: Option<String>,
    /// The MIM attributes of its instance that its own attributes set.
    pub writes: Vec<AttributeId>,
}

pub(in crate::translate) struct AttributePlan<'m> {
    pub slot: usize,
    pub rule: Option<&'m AttributeRule>,
    pub routes: Vec<&'m Route>,
    pub aggregate: Option<&'m Aggregate>,
    pub is_mandatory: bool,
    pub is_flag: bool,
    /// It looks at what other attributes or objects have written.
    pub is_late: bool,
    /// A value may stand on the object's own instance.
    pub may_host: bool,
}

/// One form for each leaf type.
pub(in crate::translate) struct Layout<'m> {
    pub forms: Vec<&'m Form>,
    /// With all supertypes.
    pub types: Vec<EntityId>,
    facts: Facts,
    /// The slots that no route can write from here.
    pub misfits: Vec<usize>,
}

impl<'m> ObjectPlan<'m> {
    pub fn new(mapping: &'m Mapping, shape: &Shape) -> Self {
        let slots = (0..shape.slots.len()).filter(|&slot| !shape.slots[slot].derived);
        let mut attributes: Vec<_> = slots.map(|slot| attribute(mapping, shape, slot)).collect();
        attributes.sort_by_key(|plan| !plan.is_flag);
        let branches = attributes
            .iter()
            .flat_map(|plan| &plan.routes)
            .flat_map(|route| &route.branches);
        let writes = branches
            .filter_map(|branch| match path::split_here(branch).1.first()? {
                Step::Get(attribute) => Some(*attribute),
                _ => None,
            })
            .collect();
        let (mut layouts, complaint) = layouts(mapping, shape);
        for layout in &mut layouts {
            let fits = |plan: &AttributePlan| {
                let mut branches = plan.routes.iter().flat_map(|route| &route.branches);
                branches.any(|branch| layout.admits(&mapping.mim, path::split_here(branch).0, None))
            };
            let misfits = attributes.iter().filter(|plan| !fits(plan));
            layout.misfits = misfits.map(|plan| plan.slot).collect();
        }
        Self {
            attributes,
            layouts,
            complaint,
            writes,
        }
    }
}

fn attribute<'m>(mapping: &'m Mapping, shape: &Shape, slot: usize) -> AttributePlan<'m> {
    let (arm, own) = (&*mapping.arm, &shape.slots[slot]);
    let (aggregate, member) = slot_type(arm, own);
    let rule = mapping.attribute_rule(&shape.entities, own.attribute);
    let routes = rule.iter().flat_map(|rule| &rule.routes);
    let routes: Vec<_> = routes.filter(|route| route.usage.writes()).collect();
    let branches = || routes.iter().flat_map(|route| &route.branches);
    let meets_target = |branch: &Vec<Step>| {
        let mut moves = branch.iter().filter(|step| step.moves());
        match moves.next_back() {
            Some(Step::Back { .. }) => moves.next().is_some(),
            last => matches!(last, Some(Step::All(_))),
        }
    };
    AttributePlan {
        slot,
        rule,
        aggregate,
        is_mandatory: !arm[own.declaration].optional,
        is_flag: routes.iter().any(|route| is_flag(arm, member, route)),
        is_late: routes.iter().any(|route| route.write_when.is_some())
            || branches().any(meets_target),
        may_host: !Position::of_type(arm, member).is_value()
            && branches().any(|own| !path::moves(own)),
        routes,
    }
}

fn layouts<'m>(mapping: &'m Mapping, shape: &Shape) -> (Vec<Layout<'m>>, Option<String>) {
    let (arm, mim) = (&*mapping.arm, &*mapping.mim);
    let forms_of = |entity| {
        let forms = mapping.rule(entity).forms.iter();
        forms.filter(|form| form.usage.writes()).collect::<Vec<_>>()
    };
    let (mut combinations, mut complaint): (Vec<Vec<&Form>>, _) = (vec![Vec::new()], None);
    for &leaf in &shape.leaves {
        let name = &arm[leaf].name;
        let mut lineage = arm[leaf].lineage.iter().rev().copied();
        let Some(mapped) = lineage.find(|&entity| !forms_of(entity).is_empty()) else {
            let is_its_row = |row: &&LeftOut| row.origin.name.split('#').next() == Some(name);
            let cause = match mapping.left_out.iter().find(is_its_row) {
                Some(row) => format!("the mapping of {name} cannot be used: {}", row.fault),
                None => format!("no loaded table maps {name}"),
            };
            return (Vec::new(), Some(cause));
        };
        if mapped != leaf {
            let written = &arm[mapped].name;
            complaint = Some(format!(
                "no loaded table maps {name}, so it is written as {written}"
            ));
        }
        let forms = forms_of(mapped);
        let extended = (combinations.iter()).flat_map(|start| {
            forms
                .iter()
                .map(move |&form| [&start[..], &[form]].concat())
        });
        combinations = extended.take(MAX_LAYOUTS).collect();
    }
    let mut fault = None;
    let layouts: Vec<_> = (combinations.into_iter())
        .filter_map(|forms| {
            let types: Vec<_> = forms
                .iter()
                .flat_map(|form| form.types.iter().copied())
                .collect();
            let types = mim.closure(&types);
            if let Some(cause) = cannot_combine(mim, &types) {
                fault.get_or_insert(format!("the MIM has no place for such an object: {cause}"));
                return None;
            }
            let mut facts = Facts::of(&types.iter().map(|&ty| Step::Is(ty)).collect::<Vec<_>>());
            forms
                .iter()
                .for_each(|form| facts.extend(Facts::of(&form.demands)));
            Some(Layout {
                forms,
                types,
                facts,
                misfits: Vec::new(),
            })
        })
        .collect();
    let complaint = if layouts.is_empty() { fault } else { complaint };
    (layouts, complaint)
}

/// A later step may still add a subtype, so an abstract leaf is no fault yet.
fn cannot_combine(mim: &Dictionary, types: &[EntityId]) -> Option<String> {
    let is_leaf = |&own: &EntityId| {
        !types
            .iter()
            .any(|&other| other != own && mim.is_a(other, own))
    };
    let leaves: Vec<_> = types.iter().copied().filter(is_leaf).collect();
    let has_kin = |&own: &EntityId| {
        let mut others = leaves.iter().filter(|&&other| other != own);
        others.any(|&other| mim[own].lineage.iter().any(|&kin| mim.is_a(other, kin)))
    };
    let (one, other) = match leaves.iter().find(|leaf| !has_kin(leaf)) {
        Some(&apart) if leaves.len() > 1 => (apart, *leaves.iter().find(|&&own| own != apart)?),
        _ => mim.exclusion(types)?,
    };
    Some(format!(
        "no instance is both {} and {}",
        mim[one].name, mim[other].name
    ))
}

impl Layout<'_> {
    /// Whether an instance of this layout can also meet `steps` and be a `declared`.
    pub(super) fn admits(
        &self,
        mim: &Dictionary,
        steps: &[Step],
        declared: Option<EntityId>,
    ) -> bool {
        let types = [
            &self.types[..],
            &path::types_here(steps),
            declared.as_slice(),
        ]
        .concat();
        cannot_combine(mim, &mim.closure(&types)).is_none()
            && path::conflict(mim, &self.facts, &Facts::of(steps)).is_none()
    }

    /// Whether meeting `steps` would also meet the constraints of another ARM entity.
    pub(super) fn disguises(&self, mapping: &Mapping, shape: &Shape, steps: &[Step]) -> bool {
        if self.unknown(steps) == 0 {
            return false;
        }
        let mut facts = self.facts.clone();
        facts.extend(Facts::of(steps));
        let types = mapping
            .mim
            .closure(&[&self.types[..], &path::types_here(steps)].concat());
        let others = mapping
            .arm
            .entity_ids()
            .filter(|&entity| !shape.has(entity));
        let forms = others.flat_map(|entity| &mapping.rule(entity).forms);
        let mut fitting = forms
            .filter(|form| form.usage.reads() && form.types.iter().all(|ty| types.contains(ty)));
        fitting.any(|form| {
            self.unknown(&form.test) > 0 && Facts::of(&form.test).unknown_to(&facts) == 0
        })
    }

    pub(super) fn unknown(&self, steps: &[Step]) -> usize {
        Facts::of(steps).unknown_to(&self.facts)
    }
}
