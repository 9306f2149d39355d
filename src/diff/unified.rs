//! A comparison as a unified diff, with one hunk for each object that differs.

use similar::{Algorithm, ChangeTag};

use super::changes::{BRIEF, Comparison, Difference};
use super::side::Datum;
use super::{A, B};
use crate::model::{InstanceId, Value};

/// Past this many lines of one attribute, looking for common ones costs more than it gives.
const MOST_LINES_TO_ALIGN: usize = 4000;

impl Comparison<'_> {
    /// The lines that follow `---` and `+++`. A hunk's line numbers are those of its object.
    pub fn unified(&self) -> impl Iterator<Item = String> {
        let is_same_object =
            |left: &Difference, right: &Difference| objects(left) == objects(right);
        (self.differences.chunk_by(is_same_object)).flat_map(|differences| self.hunk(differences))
    }

    fn hunk(&self, differences: &[Difference]) -> Vec<String> {
        let objects = objects(&differences[0]);
        let mut hunk = Hunk::default();
        match objects {
            [Some(a), Some(b)] => self.changed_object(a, b, differences, &mut hunk),
            _ => {
                hunk.push([A, B].map(|side| {
                    objects[side].map_or_else(Vec::new, |id| self.whole_object(side, id))
                }))
            }
        }
        let [a, b] = [A, B].map(|side| {
            let place = objects[side].and_then(|id| self.sides[side].model.place(id));
            let line = place.map_or(usize::from(objects[side].is_some()), |it| it.line());
            format!("{line},{}", hunk.lengths[side])
        });
        hunk.lines.insert(0, format!("@@ -{a} +{b} @@"));
        hunk.lines
    }

    fn whole_object(&self, side: usize, id: InstanceId) -> Vec<String> {
        let model = self.sides[side].model;
        let fields = self.sides[side]
            .fields(id)
            .filter(|(_, it)| it.is_present());
        let lines = fields.map(|(key, it)| format!("  {key}: {}", self.show(side, it, usize::MAX)));
        let heading = format!("{} {}:", model.shape(id).name, model.label(id));
        [heading].into_iter().chain(lines).collect()
    }

    fn changed_object(
        &self,
        a: InstanceId,
        b: InstanceId,
        changes: &[Difference],
        hunk: &mut Hunk,
    ) {
        let label = self.label(A, a);
        let objects = [(A, a), (B, b)];
        hunk.push(objects.map(|(side, id)| {
            vec![format!(
                "{} {label}:",
                self.sides[side].model.shape(id).name
            )]
        }));
        for key in self.keys(a, b) {
            let is_changed = changes.iter().any(
                |change| matches!(change, Difference::AttributeChanged { key: own, .. } if own == key),
            );
            let line = |side, datum, limit| format!("  {key}: {}", self.show(side, datum, limit));
            match objects.map(|(side, id)| self.sides[side].field(id, key)) {
                [Some(same), _] if !is_changed => hunk.push_context(line(A, same, BRIEF)),
                [Some(a), Some(b)]
                    if [a, b].iter().all(|it| matches!(it.value, Value::List(_))) =>
                {
                    hunk.push_context(format!("  {key}:"));
                    self.changed_members(a, b, hunk);
                }
                values => hunk.push([A, B].map(|side| {
                    Vec::from_iter(values[side].map(|datum| line(side, datum, usize::MAX)))
                })),
            }
        }
    }

    /// One line for each member, with long runs of unchanged ones as a count.
    fn changed_members(&self, a: Datum, b: Datum, hunk: &mut Hunk) {
        let line = |side, member| format!("    - {}", self.show(side, member, usize::MAX));
        let lines = |members: [&[Datum]; 2]| {
            let line =
                |side, &member: &Datum| format!("    - {}", self.show(side, member, usize::MAX));
            [A, B].map(|side| members[side].iter().map(|it| line(side, it)).collect())
        };
        let skipped = |count: usize| format!("    ... {count} unchanged");
        if !a.is_ordered() || !b.is_ordered() {
            let [removed, added] = self.unmatched_members(a, b);
            match a.members().len() - removed.len() {
                0 => {}
                count => hunk.push_context(skipped(count)),
            }
            return hunk.push(lines([&removed, &added]));
        }
        let [in_a, in_b]: [Vec<Datum>; 2] = [a, b].map(|list| list.members().collect());
        let is_same = |&(&a, &b): &(&Datum, &Datum)| self.corresponds(a, b);
        let head = in_a.iter().zip(&in_b).take_while(is_same).count();
        let from_the_end = in_a[head..].iter().rev().zip(in_b[head..].iter().rev());
        let tail = from_the_end.take_while(is_same).count();
        let context = |range: std::ops::Range<usize>| match range.len() {
            count if count > BRIEF => vec![skipped(count)],
            _ => range.map(|index| line(A, in_a[index])).collect(),
        };
        context(0..head)
            .into_iter()
            .for_each(|it| hunk.push_context(it));
        hunk.push(lines(
            [&in_a, &in_b].map(|list| &list[head..list.len() - tail]),
        ));
        let after = context(in_a.len() - tail..in_a.len());
        after.into_iter().for_each(|it| hunk.push_context(it));
    }
}

pub(super) fn objects(difference: &Difference) -> [Option<InstanceId>; 2] {
    match *difference {
        Difference::Missing { a } => [Some(a), None],
        Difference::Added { b } => [None, Some(b)],
        Difference::TypeChanged { a, b } | Difference::AttributeChanged { a, b, .. } => {
            [Some(a), Some(b)]
        }
    }
}

#[derive(Default)]
struct Hunk {
    lines: Vec<String>,
    lengths: [usize; 2],
}

impl Hunk {
    fn push_context(&mut self, line: String) {
        self.lengths = self.lengths.map(|length| length + 1);
        self.lines.push(format!(" {line}"));
    }

    fn push(&mut self, [old, new]: [Vec<String>; 2]) {
        self.lengths[A] += old.len();
        self.lengths[B] += new.len();
        if old.len() + new.len() > MOST_LINES_TO_ALIGN {
            self.lines.extend(old.iter().map(|line| format!("-{line}")));
            self.lines.extend(new.iter().map(|line| format!("+{line}")));
            return;
        }
        let operations = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
        for change in operations.iter().flat_map(|it| it.iter_changes(&old, &new)) {
            let sign = match change.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            };
            self.lines.push(format!("{sign}{}", change.value()));
        }
    }
}
