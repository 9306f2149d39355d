//! Reads whole objects, a run of them at a time.

use super::marks::Marks;
use super::plan::{Absence, RoutePlan};
use super::read::{Doubt, Match, Reader, stated_position};
use super::recognise::{Key, Recognition};
use super::subjects::Subject;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::mapping::Conversion;
use crate::model::{Cell, InstanceId, Model, ShapeId, Span, Value, equal};
use crate::path::{self, Step};

/// Objects with arenas of their own. References are keys.
pub(super) struct Batch {
    /// Each with the cell of its first slot.
    pub objects: Vec<(Key, Cell)>,
    pub cells: Vec<Value>,
    pub text: String,
    /// Objects that exist only because an attribute ended on them.
    pub wanted: Vec<Wanted>,
    /// Each with its object, since that may turn out to be scaffolding.
    pub warnings: Vec<(Key, Diagnostic)>,
    /// The slots of mandatory strings that a file of a lenient schema does not hold.
    pub blanks: Vec<(Key, ShapeId, usize)>,
}

#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub instance: InstanceId,
    pub key: Key,
    /// The object whose attribute ended on it.
    pub user: Key,
}

struct ObjectReader<'r, 'm> {
    reader: Reader<'r, 'm>,
    marks: &'r Marks,
    /// The object that is being read.
    key: Key,
    wanted: Vec<Wanted>,
    warnings: Diagnostics,
    blanks: Vec<(Key, ShapeId, usize)>,
}

pub(super) fn read<'s>(
    recognition: &Recognition,
    marks: &Marks,
    objects: impl Iterator<Item = (&'s Subject, Key)>,
) -> Batch {
    let mut own = ObjectReader {
        reader: Reader::new(recognition),
        marks,
        key: 0,
        wanted: Vec::new(),
        warnings: Vec::new(),
        blanks: Vec::new(),
    };
    let (mut firsts, mut warnings) = (Vec::new(), Vec::new());
    for (subject, key) in objects {
        firsts.push((key, own.reader.cells.len() as Cell));
        own.key = key;
        own.object(subject, (key - subject.first_key) as usize);
        warnings.extend(own.warnings.drain(..).map(|warning| (key, warning)));
    }
    own.reader.cells.shrink_to_fit();
    warnings.shrink_to_fit();
    Batch {
        objects: firsts,
        cells: own.reader.cells,
        text: own.reader.text,
        wanted: own.wanted,
        warnings,
        blanks: own.blanks,
    }
}

impl<'m> ObjectReader<'_, 'm> {
    fn object(&mut self, subject: &Subject, index: usize) {
        let recognition = self.reader.recognition;
        let (root, decision) = (subject.instance, recognition.decision(subject));
        let (shape, leaves) = &decision.objects[index];
        if let (0, Some(tie)) = (index, decision.tie) {
            let [own, other] =
                [*shape, decision.objects[tie].0].map(|id| &recognition.shapes[id].name);
            let cause = format!("fits both {own} and {other}; it is read as {own}");
            self.warn("ambiguous-type", root, cause);
        }
        for (_, form) in leaves {
            (self.marks).mark_types(recognition.mim, &form.types, root, &[]);
            if !form.demands.is_empty() && self.reader.matcher.holds(&form.demands, root) {
                let trail = &self.reader.matcher.trail;
                (self.marks).mark(recognition, root, trail);
                (self.marks).mark_types(recognition.mim, &decision.tested, root, trail);
            }
        }
        let plans = &recognition.plans[shape.index()];
        let first = self.reader.cells.len();
        self.reader.cells.resize(first + plans.len(), Value::Absent);
        for slot in 0..plans.len() {
            self.reader.cells[first + slot] = self.attribute(*shape, slot, root);
        }
    }

    fn attribute(&mut self, shape: ShapeId, slot: usize, root: InstanceId) -> Value {
        let recognition = self.reader.recognition;
        let plans = &recognition.plans[shape.index()];
        let plan = &plans[slot];
        let name = |slot: usize| {
            let shape = &recognition.shapes[shape];
            format!("{}.{}", shape.name, shape.slots[slot].key)
        };
        if let Some(doubt) = self.reader.read(plans, slot, root) {
            let cause = match doubt {
                Doubt::Several(count) => {
                    format!("has {count} values for {}; the first is read", name(slot))
                }
                Doubt::SameAs(other) => {
                    format!(
                        "has no value for {} but that of {}",
                        name(slot),
                        name(other)
                    )
                }
            };
            self.warn("ambiguous-value", root, cause);
        }
        if matches!(plan.absence, Absence::Absent | Absence::EmptyList)
            && matches!(&self.reader.matches[..], [only] if self.reader.is_blank_reference(only))
        {
            self.reader.matches.clear();
        }
        for found in &self.reader.matches {
            account(&self.reader, self.marks, root, found);
            let (tested, trail) = (&plan.routes[found.rank].tested, self.reader.trail(found));
            self.marks.mark_types(recognition.mim, tested, root, trail);
            let mut want = |key: Key, target: InstanceId| {
                let is_demanded = |subject: &Subject| {
                    subject.first_key != key || !recognition.decision(subject).stands_alone
                };
                if recognition.subject(target).is_some_and(is_demanded) {
                    self.wanted.push(Wanted {
                        instance: target,
                        key,
                        user: self.key,
                    });
                }
            };
            match (found.value, found.target) {
                (Value::Reference(key), Some(target)) => want(key.0, target),
                (list, _) if plan.nests_objects => each_key(&self.reader.cells, list, &mut |key| {
                    let target = recognition.subject_of(key).instance;
                    self.marks.referred.set(target.index());
                    want(key, target);
                }),
                _ => {}
            }
        }
        match (&self.reader.matches[..], plan.aggregate) {
            ([], _) => self.absence(shape, slot, root, || name(slot)),
            ([only], None) if plan.drops_empty && self.reader.is_filler(only) => Value::Absent,
            ([first, ..], None) => first.value,
            (all, Some(aggregate)) => {
                let (start, count) = (self.reader.cells.len(), all.len());
                (self.reader.cells).extend(all.iter().map(|found| found.value));
                let is_array = aggregate.kind == crate::express::AggregateKind::Array;
                let bounds = aggregate.lower..=aggregate.upper.unwrap_or(i64::MAX);
                if !is_array && !bounds.contains(&(count as i64)) {
                    let cause =
                        format!("has {count} values for {}, against its bounds", name(slot));
                    self.warn("broken-bound", root, cause);
                }
                Value::List(Span::new(start, count))
            }
        }
    }

    fn absence(
        &mut self,
        shape: ShapeId,
        slot: usize,
        root: InstanceId,
        name: impl Fn() -> String,
    ) -> Value {
        let plan = &self.reader.recognition.plans[shape.index()][slot];
        // An empty aggregate may have a form of its own, which is then no unmapped leftover.
        for route in &plan.counted {
            let (here, _) = path::split_here(&route.steps);
            if self.reader.matcher.holds(here, root) {
                (self.marks).mark(self.reader.recognition, root, &self.reader.matcher.trail);
            }
        }
        let mut holds_empty_list = |route: &RoutePlan| match route.route.steps.split_last() {
            Some((Step::Member(None), to_list)) => {
                matches!(self.reader.matcher.first(to_list, root), Some(Value::List(span)) if span.len == 0)
            }
            _ => false,
        };
        let may_be_empty = plan.aggregate.is_some_and(|aggregate| aggregate.lower == 0);
        match plan.absence {
            Absence::Absent if may_be_empty && plan.routes.iter().any(&mut holds_empty_list) => {
                Value::List(Span::default())
            }
            Absence::Absent | Absence::Fatal => Value::Absent,
            Absence::EmptyList => Value::List(Span::default()),
            Absence::False => Value::Logical(false.into()),
            Absence::EmptyText => {
                if plan.rule.is_some_and(|rule| rule.empty_when_absent) {
                } else if self.reader.recognition.is_lenient {
                    self.blanks.push((self.key, shape, slot));
                } else {
                    let cause = format!("has no value for {}, which is read as ''", name());
                    self.warn("missing-value", root, cause);
                }
                Value::Text(Span::default())
            }
        }
    }

    fn warn(&mut self, code: &'static str, instance: InstanceId, cause: String) {
        let mim = self.reader.recognition.mim;
        let message = [mim.mention(instance), cause].join(" ");
        (self.warnings).push(Diagnostic::warning(code, message).at(mim.place(instance)));
    }
}

fn each_key(cells: &[Value], value: Value, visit: &mut impl FnMut(Key)) {
    match value {
        Value::Reference(key) => visit(key.0),
        Value::List(span) => {
            (cells[span.range()].iter()).for_each(|&own| each_key(cells, own, visit))
        }
        _ => {}
    }
}

/// Marks what a match has used, on its path and beside it.
#[inline]
fn account(reader: &Reader, marks: &Marks, root: InstanceId, found: &Match) {
    let (recognition, route) = (reader.recognition, found.route);
    let mim = recognition.mim;
    marks.mark(recognition, root, reader.trail(found));
    let mark = |instance, attribute| {
        (mim.cell(instance, attribute)).inspect(|&cell| marks.own.set(cell as usize));
    };
    if let Some(target) = found.target.filter(|&target| target != root) {
        marks.referred.set(target.index());
        // Only what writing the list would give the member again.
        for &attribute in &route.shared {
            if let Some(cell) = mim.cell(target, attribute) {
                mark_if_equal(mim, marks, cell, mim.get(root, attribute));
            }
        }
        let position = route
            .position
            .filter(|&it| stated_position(mim, target, it).is_some());
        position.inspect(|&attribute| mark(target, attribute));
    }
    if let (Some(Conversion::SiUnitName), Some(last), Some(units)) = (
        route.conversion,
        found.last,
        &recognition.mapping.defaults.units,
    ) {
        mark(last.instance, units.prefix);
    }
}

/// Of a list, also each member that is equal to the one in its place.
fn mark_if_equal(mim: &Model, marks: &Marks, cell: Cell, expected: Value) {
    let value = mim.value(cell);
    if equal((mim, value), (mim, expected), &|a, b| a == b) {
        marks.own.set(cell as usize);
    }
    if let (Value::List(own), Value::List(expected)) = (value, expected) {
        for (member, &expected) in own.range().zip(mim.members(expected)) {
            mark_if_equal(mim, marks, member as Cell, expected);
        }
    }
}
