//! How the objects of each ARM shape are written, worked out once.

use super::layout::{Layout, Layouts, MAX_LAYOUTS};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{Aggregate, AttributeId, AttributeKind, EntityId, Named, Type};
use crate::mapping::{AttributeRule, Mapping, Route, Suitability, fill_type};
use crate::model::{InstanceId, Level, Model, Shape, Value};
use crate::path::{self, Position, Step};
use crate::translate::interpret::{Blueprint, Objects};
use crate::translate::store::{Role, Store};

/// All that writing one model needs to know before it starts. Nothing here changes meanwhile.
pub(in crate::translate) struct Plans<'m, 'a> {
    pub mapping: &'m Mapping,
    pub arm: &'a Model,
    /// The name of the schema of the file that is written.
    pub file_schema: String,
    /// For each shape of `arm`.
    by_shape: Vec<ObjectPlan<'m>>,
    /// For each object, the index of its layout.
    layouts: Vec<u8>,
    /// The sets of MIM types that make an instance an object, whatever its values.
    object_types: Vec<&'m [EntityId]>,
}

#[derive(Default)]
pub(in crate::translate) struct ObjectPlan<'m> {
    /// Flags come first, since they decide which alternatives the others may take.
    pub attributes: Vec<AttributePlan<'m>>,
    layouts: Vec<Layout<'m>>,
    /// Why there is no layout, or what is lost with those that there are.
    pub complaint: Option<String>,
    is_cut_short: bool,
    /// The MIM attributes of its root that its own attributes set.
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
    /// A value may stand on the object's own root.
    pub may_host: bool,
    /// `''` is what reading gives where the MIM has no value, so it needs no place.
    pub omits_empty: bool,
    /// A route has more combinations of choices than are tried.
    pub is_cut_short: bool,
}

impl<'m, 'a> Plans<'m, 'a> {
    /// `None` comes with an error for each object that has no place in the MIM at all.
    pub fn new(
        mapping: &'m Mapping,
        arm: &'a Model,
        file_schema: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let concrete = (mapping.arm.entity_ids()).filter(|&id| !mapping.arm[id].is_abstract);
        let forms = concrete.flat_map(|entity| &mapping.rule(entity).forms);
        let unconstrained = forms.filter(|form| form.usage.reads() && form.test.is_empty());
        let mut plans = Self {
            mapping,
            arm,
            file_schema: file_schema.to_owned(),
            by_shape: Vec::new(),
            layouts: Vec::new(),
            object_types: unconstrained.map(|form| &form.types[..]).collect(),
        };
        let mut is_used = vec![false; arm.shapes.len()];
        (arm.instances.iter()).for_each(|object| is_used[object.shape.index()] = true);
        let plan = |(id, shape): (crate::model::ShapeId, _)| match is_used[id.index()] {
            true => plans.object_plan(shape),
            false => ObjectPlan::default(),
        };
        plans.by_shape = arm.shapes.iter().map(plan).collect();
        let layouts = plans.by_shape.iter_mut().flat_map(|plan| &mut plan.layouts);
        (layouts.enumerate()).for_each(|(number, layout)| layout.blueprint.number = number);
        plans.layouts = arm
            .ids()
            .map(|id| plans.best_layout(id, |_| true))
            .collect();
        plans.report(diagnostics).then_some(plans)
    }

    /// Tells whether every object has a place.
    fn report(&self, diagnostics: &mut Diagnostics) -> bool {
        let (arm, mut all_fit) = (self.arm, true);
        let mut is_limit_said = vec![false; self.by_shape.len()];
        for object in arm.ids() {
            let (plan, shape) = (self.of(object), arm.instance(object).shape);
            if plan.is_cut_short && !std::mem::replace(&mut is_limit_said[shape.index()], true) {
                let message = format!(
                    "{}: its types have more than {MAX_LAYOUTS} combinations of forms, and only \
                     the first of them are tried",
                    arm.mention(object)
                );
                diagnostics.push(Diagnostic::note("search-limit", message).at(arm.place(object)));
            }
            if plan.layouts.is_empty() || !arm.shapes[shape].unknown.is_empty() {
                let cause =
                    (plan.complaint.as_deref()).unwrap_or("no loaded schema declares this type");
                let message = format!("{}: {cause}", arm.mention(object));
                diagnostics.push(Diagnostic::error("unmapped-type", message).at(arm.place(object)));
                all_fit = false;
            }
        }
        all_fit
    }

    #[inline]
    pub fn of(&self, object: InstanceId) -> &ObjectPlan<'m> {
        &self.by_shape[self.arm.instance(object).shape.index()]
    }

    #[inline]
    pub fn layout(&self, object: InstanceId) -> &Layout<'m> {
        &self.of(object).layouts[usize::from(self.layouts[object.index()])]
    }

    /// The first that is wanted and suits the file's schema, from which the most values can be
    /// written, and that invents no object.
    fn best_layout(&self, object: InstanceId, is_wanted: impl Fn(&Layout) -> bool) -> u8 {
        let layouts = &self.of(object).layouts;
        let rank = |&index: &usize| {
            let own = &layouts[index];
            (
                !is_wanted(own),
                own.is_excluded,
                self.losses(object, own),
                own.invents,
            )
        };
        match layouts.len() {
            0 | 1 => 0,
            count => (0..count).min_by_key(rank).unwrap_or(0) as u8,
        }
    }

    /// Lets an object keep the form of its root in a base, if that loses no more of its values.
    pub fn pin(&mut self, object: InstanceId, root: &Shape) {
        let own = self.best_layout(object, |layout| layout.fits(root));
        let layout = &self.of(object).layouts[usize::from(own)];
        if own != self.layouts[object.index()]
            && self.losses(object, layout) <= self.losses(object, self.layout(object))
        {
            self.layouts[object.index()] = own;
        }
    }

    /// Whether an object's values call for another layout than the one that its root has.
    pub fn has_outgrown(&self, object: InstanceId, root: &Shape) -> bool {
        !self.layout(object).fits(root) && self.of(object).layouts.iter().any(|own| own.fits(root))
    }

    fn losses(&self, object: InstanceId, layout: &Layout) -> usize {
        let is_lost = |(slot, taken): &&(usize, Vec<EntityId>)| {
            let (value, mut has_stranger) = (self.arm.values(object)[*slot], false);
            self.arm.each_reference(value, &mut |target| {
                has_stranger |= !taken.iter().any(|&entity| self.arm.is_a(target, entity));
            });
            has_stranger || taken.is_empty() && value != Value::Absent
        };
        layout.misfits.iter().filter(is_lost).count()
    }

    /// The objects that an attribute can take from a layout, if that is not all of its values.
    fn misfit(&self, layout: &Layout, plan: &AttributePlan) -> Option<(usize, Vec<EntityId>)> {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        let starts = |own: &Vec<Step>| layout.admits(mim, path::split_here(own).0, None);
        let usable = plan.routes.iter().filter(|route| {
            self.suitability(route, layout) != Suitability::Excluded
                && route.branches.iter().any(starts)
        });
        let (usable, mut taken) = (usable.collect::<Vec<_>>(), Vec::new());
        for route in &usable {
            let entities = match route.target? {
                Named::Entity(entity) => vec![entity],
                Named::Type(ty) => Position::of_type(arm, &Type::Defined(ty)).candidates(arm),
            };
            taken.extend(Some(entities).filter(|own| !own.is_empty())?);
        }
        (usable.is_empty() || usable.len() < plan.routes.len()).then_some((plan.slot, taken))
    }

    /// The values of an attribute: the members of an aggregate, or the one value.
    #[inline]
    pub fn values(&self, object: InstanceId, plan: &AttributePlan) -> &'a [Value] {
        match &self.arm.values(object)[plan.slot] {
            Value::Absent => &[],
            Value::List(span) if plan.aggregate.is_some() => self.arm.members(*span),
            value => std::slice::from_ref(value),
        }
    }

    /// A route that names schemas goes with the form whose types it starts at.
    pub(super) fn suitability(&self, route: &Route, layout: &Layout) -> Suitability {
        let types = &layout.blueprint.types;
        let is_at_home = || {
            path::types_here(&route.steps)
                .iter()
                .all(|ty| types.contains(ty))
        };
        match self.mapping.rows[route.row].suitability(&self.file_schema) {
            Suitability::Excluded if layout.is_excluded && is_at_home() => Suitability::Preferred,
            Suitability::Preferred if !is_at_home() => Suitability::Allowed,
            other => other,
        }
    }

    /// Whether the file is one of the application protocol that the defaults are for.
    pub(super) fn is_own_protocol(&self) -> bool {
        let own = self.mapping.defaults.file_schema.as_deref();
        own.is_some_and(|own| own.eq_ignore_ascii_case(&self.mapping.file_schema(Level::Mim)))
    }

    fn object_plan(&self, shape: &Shape) -> ObjectPlan<'m> {
        let slots = (0..shape.slots.len()).filter(|&slot| !shape.slots[slot].derived);
        let mut attributes: Vec<_> = slots.map(|slot| self.attribute(shape, slot)).collect();
        attributes.sort_by_key(|plan| !plan.is_flag);
        let first_moves = (attributes.iter().flat_map(AttributePlan::branches))
            .filter_map(|branch| path::split_here(branch).1.first());
        let writes: Vec<_> = first_moves
            .filter_map(|step| match step {
                Step::Get(attribute) => Some(*attribute),
                _ => None,
            })
            .collect();
        let mut layouts = Layouts::of(self.mapping, shape, &self.file_schema);
        for layout in &mut layouts.all {
            let misfits = attributes
                .iter()
                .filter_map(|plan| self.misfit(layout, plan));
            layout.misfits = misfits.collect();
            layout.invents = self.leaves_object_to_fill(layout, &writes);
        }
        ObjectPlan {
            attributes,
            layouts: layouts.all,
            complaint: layouts.complaint,
            is_cut_short: layouts.is_cut_short,
            writes,
        }
    }

    fn attribute(&self, shape: &Shape, slot: usize) -> AttributePlan<'m> {
        let (arm, own) = (&*self.mapping.arm, &shape.slots[slot]);
        let (aggregate, member) = own.value_type(arm);
        let rule = self.mapping.attribute_rule(&shape.entities, own.attribute);
        let is_written = |route: &&Route| route.usage.writes();
        let routes: Vec<_> =
            (rule.iter().flat_map(|rule| &rule.routes).filter(is_written)).collect();
        let branches = || routes.iter().flat_map(|route| &route.branches);
        let meets_target = |branch: &Vec<Step>| {
            let mut moves = branch.iter().filter(|step| step.moves());
            match moves.next_back() {
                Some(Step::Back { .. }) => moves.next().is_some(),
                last => matches!(last, Some(Step::All(_))),
            }
        };
        let is_mandatory = !arm[own.declaration].optional;
        // Such a schema may lack the very entity that would carry the value.
        let is_lenient = self.mapping.defaults.is_lenient(&self.file_schema);
        let needs_carrier = |branch: &Vec<Step>| {
            matches!(
                path::split_here(branch).1,
                [Step::Back { single: true, .. }, ..]
            )
        };
        AttributePlan {
            slot,
            rule,
            aggregate,
            is_mandatory,
            is_flag: routes.iter().any(|route| route.is_flag(arm, member)),
            is_late: routes.iter().any(|route| route.write_when.is_some())
                || branches().any(meets_target),
            may_host: !Position::of_type(arm, member).is_value()
                && branches().any(|own| !path::moves(own)),
            omits_empty: rule.map_or(is_mandatory, |rule| rule.empty_when_absent)
                || is_mandatory && is_lenient && branches().all(needs_carrier),
            is_cut_short: routes.iter().any(|route| path::is_cut_short(&route.steps)),
            routes,
        }
    }

    /// Whether the root has a mandatory reference to an object that no path of its own sets.
    fn leaves_object_to_fill(&self, layout: &Layout, writes: &[AttributeId]) -> bool {
        let (mim, mut set) = (&*self.mapping.mim, writes.to_vec());
        let companions = layout
            .blueprint
            .companions
            .iter()
            .map(|(_, step)| std::slice::from_ref(step));
        for plan in layout
            .forms
            .iter()
            .map(|form| &form.demands[..])
            .chain(companions)
        {
            path::each_step(plan, &mut |step| {
                if let Step::Get(attribute) = step {
                    set.push(*attribute);
                }
            });
        }
        let mut attributes = (layout.blueprint.types.iter()).flat_map(|&ty| &mim[ty].attributes);
        attributes.any(|&id| !set.contains(&mim[id].original) && self.fill_is_object(id))
    }

    /// Whether the fill of an attribute would be an empty object.
    fn fill_is_object(&self, declaration: AttributeId) -> bool {
        let (mim, fills) = (&*self.mapping.mim, &self.mapping.defaults.fills);
        let own = &mim[declaration];
        own.kind == AttributeKind::Explicit
            && !own.optional
            && !fills.contains_key(&own.original)
            && fill_type(mim, &own.ty).is_some_and(|ty| self.is_object(&mim[ty].lineage))
    }

    fn is_object(&self, types: &[EntityId]) -> bool {
        (self.object_types.iter()).any(|own| own.iter().all(|ty| types.contains(ty)))
    }
}

impl<'m> AttributePlan<'m> {
    fn branches(&self) -> impl Iterator<Item = &'m Vec<Step>> {
        self.routes.iter().flat_map(|route| &route.branches)
    }
}

impl Objects for Plans<'_, '_> {
    fn arm(&self) -> &Model {
        self.arm
    }

    fn blueprint(&self, object: InstanceId) -> &Blueprint {
        &self.layout(object).blueprint
    }

    fn sets(&self, object: InstanceId, attribute: AttributeId) -> bool {
        self.of(object).writes.contains(&attribute)
    }

    fn is_invented(&self, store: &Store, id: InstanceId) -> bool {
        let (shape, values) = (store.model().shape(id), store.model().values(id));
        let says_nothing = || {
            let is_link = |value: &Value| {
                matches!(value, Value::Absent | Value::Reference(_) | Value::List(_))
            };
            values.iter().all(is_link) && store.carriers(id).next().is_none()
        };
        let mut gaps =
            (shape.slots.iter().zip(values)).filter(|(_, value)| **value == Value::Absent);
        match store.role(id) {
            Role::Root => false,
            _ if self.is_object(&shape.entities) && says_nothing() => true,
            // Other paths may still set what a forward step has made.
            role => {
                role == Role::Part && gaps.any(|(slot, _)| self.fill_is_object(slot.declaration))
            }
        }
    }
}
