//! `mim2arm` of an edited base is the edited model.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use serde_json::Value;

use super::population::{Object, Population};
use super::round_trip::there_and_back;
use super::{QUIET, Random, complaints, seeds, written};
use crate::express::Resolved;
use crate::{Format, Model, Report};

impl Population<'_> {
    fn referred(&self) -> HashSet<String> {
        let references = self
            .objects
            .iter()
            .flat_map(|object| self.references(object));
        references.map(|(_, label)| label).collect()
    }

    fn edit(&mut self, random: &mut Random) {
        let index = random.below(self.objects.len().max(1));
        let Some(object) = self
            .objects
            .get(index)
            .cloned()
            .filter(|_| !random.one_in(5))
        else {
            let entity = self.any_entity(random);
            self.add(random, entity, 0);
            return;
        };
        let slot = random.pick(&self.shape(&object.kind).slots);
        let ty = &self.arm[slot.declaration].ty;
        match (
            random.below(8),
            object.values.get(&slot.key),
            self.arm.resolve(ty),
        ) {
            (0 | 1, ..) => self.delete(&object.label),
            (2, ..) => self.retype(random, index),
            (3 | 4, Some(Value::Array(members)), Resolved::Aggregate(aggregate)) => {
                let (mut members, member) =
                    (members.clone(), self.value(random, &aggregate.member, 0));
                if members.len() as i64 > aggregate.lower && random.one_in(2) {
                    members.remove(random.below(members.len()));
                } else if !members.contains(&member) {
                    members.insert(random.below(members.len() + 1), member);
                }
                self.objects[index].values[&slot.key] = members.into();
            }
            _ => match self.attribute(random, &slot, 0) {
                Some(value) => drop(self.objects[index].values.insert(slot.key, value)),
                None => drop(self.objects[index].values.remove(&slot.key)),
            },
        }
    }

    /// To a sibling, a subtype or the supertype. The model may then be invalid.
    fn retype(&mut self, random: &mut Random, index: usize) {
        let (arm, old) = (self.arm, self.objects[index].clone());
        let top = arm[self.shape(&old.kind).leaves[0]].lineage[0];
        let family: Vec<_> = arm
            .entity_ids()
            .filter(|&id| arm.is_a(id, top) && !arm[id].is_abstract)
            .collect();
        let entity = random.pick(&family);
        self.add(random, entity, 0);
        let mut new = self.objects.pop().unwrap();
        for (key, value) in &mut new.values {
            if let Some(kept) = old.values.get(key).filter(|_| !random.one_in(4)) {
                *value = kept.clone();
            }
        }
        self.objects[index] = Object {
            label: old.label,
            ..new
        };
    }

    /// Its users go too, unless they only list it among others.
    fn delete(&mut self, label: &str) {
        self.objects.retain(|object| object.label != label);
        let mut doomed = Vec::new();
        for index in 0..self.objects.len() {
            for (key, _) in self
                .references(&self.objects[index])
                .into_iter()
                .filter(|(_, own)| own == label)
            {
                match &mut self.objects[index].values[&key] {
                    Value::Array(members) if members.iter().any(|own| own != label) => {
                        members.retain(|own| own != label)
                    }
                    _ => doomed.push(self.objects[index].label.clone()),
                }
            }
        }
        doomed.iter().for_each(|user| self.delete(user));
    }
}

/// How many edits a seed may draw before it is skipped.
const DRAWS: usize = 64;

/// An edit that changes something, keeps the rules of the schema, and gives a model that a new
/// file could hold. `None` if this draw does not.
fn draw_edit(before: &Population, is_real: bool, random: &mut Random) -> Option<Model> {
    let mut population = before.clone();
    // In a real file most objects are held by geometry, so several changes are seldom all valid.
    let count = if is_real { 1 } else { 1 + random.below(3) };
    (0..count).for_each(|_| population.edit(random));
    let olds: HashMap<_, _> = before.objects.iter().map(|own| (&own.label, own)).collect();
    let is_old = |object: &Object| {
        (olds.get(&object.label))
            .is_some_and(|old| (&old.kind, &old.values) == (&object.kind, &object.values))
    };
    if !population.make_lossless(random, is_old) {
        return None;
    }
    let (objects, text) = (&population.objects, population.text());
    let is_same = objects.len() == olds.len() && objects.iter().all(is_old);
    let is_unrelated = !objects.iter().any(|own| olds.contains_key(&own.label));
    // Unmapped records may hold on to an object that a new user needs a copy of. It then stays
    // behind with no user in the ARM, and a warning says so.
    let has_new_user = || {
        let (now, earlier) = (population.referred(), before.referred());
        now.difference(&earlier)
            .any(|label| olds.contains_key(label))
    };
    // One that is retyped to a mere part of its users goes with them if they are unmapped, and
    // again a warning says so.
    let becomes_a_part = |object: &Object| {
        let is_part = |&entity| QUIET.mapping.rule(entity).used_by.is_some();
        (olds.get(&object.label)).is_some_and(|old| old.kind != object.kind)
            && population.shape(&object.kind).leaves.iter().any(is_part)
    };
    if is_same || is_unrelated || is_real && (has_new_user() || objects.iter().any(becomes_a_part))
    {
        return None;
    }
    let edited = (QUIET.read("edited.json", &*text, &mut Report::default())).ok()?;
    let (_, lost) = there_and_back(&QUIET, &text, &mut Report::default())?;
    lost.is_empty().then_some(edited)
}

/// Edits the model of `base` at random, and checks the patched file. Tells whether it could.
fn check_edit(name: &str, base: &[u8], random: &mut Random) -> bool {
    let (translator, is_real) = (&*QUIET, !name.starts_with("seed"));
    let model = (translator.read_as_arm(name, base, &mut Report::default())).unwrap();
    let before = Population::parse(
        &translator.mapping.arm,
        &written(translator, &model, Format::Json),
    );
    let decoding = translator.schemas.decoding;
    let source = (decoding.text(name, base.to_vec(), &mut Report::default())).unwrap();
    // These say what the model cannot: they are about records and values that no module maps.
    const ABOUT_UNMAPPED: [&str; 5] = [
        "foreign-entity",
        "shared-item",
        "lost-value",
        "stale-records",
        "bare-supertype",
    ];
    for edited in (0..DRAWS).filter_map(|_| draw_edit(&before, is_real, random)) {
        let mut report = Report::default();
        let patch = translator.patch(&edited, &source, &mut report);
        let mut said = complaints(&report);
        said.retain(|found| !ABOUT_UNMAPPED.contains(&found.code()));
        // The geometry of a real file holds on to its products and units.
        if is_real && !said.is_empty() && said.iter().all(|own| own.code() == "still-referenced") {
            continue;
        }
        let shown = |bytes| match is_real {
            true => "".into(),
            false => String::from_utf8_lossy(bytes),
        };
        let edit = || (translator.diff(&model, &edited, &mut Report::default())).unwrap();
        assert!(
            said.is_empty(),
            "{name}: {}\nthe edit:\n{}\n{}",
            said[0],
            edit(),
            shown(base)
        );
        let mut patched = Vec::new();
        patch.unwrap().write(&mut patched).unwrap();
        keep(name, base, &edited, &patched);
        let back = (translator.read_as_arm("patched.stp", &*patched, &mut report)).unwrap();
        let differences = translator.diff(&edited, &back, &mut report).unwrap();
        let mut codes = report.diagnostics().iter().map(|found| found.code());
        let dangles = !is_real && codes.any(|code| code == "dangling-reference");
        assert!(
            differences.is_empty() && !dangles,
            "{name}:\n{differences}\nthe edit:\n{}\n{}\n{}",
            edit(),
            shown(base),
            shown(&patched)
        );
        return true;
    }
    false
}

/// With `STEPMAP_KEEP`, leaves each case in that folder, for comparison with another build.
fn keep(name: &str, base: &[u8], edited: &Model, patched: &[u8]) {
    let Some(folder) = std::env::var_os("STEPMAP_KEEP") else {
        return;
    };
    let model = edited.source.as_ref().unwrap().text.as_bytes();
    for (kind, bytes) in [("base.stp", base), ("json", model), ("edited.stp", patched)] {
        let file = format!("{}.{kind}", name.replace(['/', ' '], "_"));
        std::fs::write(Path::new(&folder).join(file), bytes).unwrap();
    }
}

/// Fails if more than a tenth of the seeds give no edit.
fn check_seeds(what: &str, usual: u64, check: impl Fn(u64) -> bool) {
    let (skipped, count) = (
        seeds(usual).filter(|&seed| !check(seed)).count(),
        seeds(usual).count(),
    );
    assert!(
        skipped * 10 <= count,
        "{what}: {skipped} of {count} seeds were skipped"
    );
}

#[test]
fn random_edits_of_random_files_come_back() {
    check_seeds("random files", 200, |seed| {
        let random = &mut Random(seed);
        let population = Population::lossless(&QUIET.mapping.arm, random);
        let (base, _) = there_and_back(&QUIET, &population.text(), &mut Report::default()).unwrap();
        check_edit(&format!("seed {seed}"), base.as_bytes(), random)
    });
}

#[test]
fn random_edits_of_a_file_from_the_printed_tables_come_back() {
    let base = include_bytes!("../../../examples/ship.mim.stp");
    check_seeds("the ship", 100, |seed| {
        check_edit(&format!("seed {seed} of the ship"), base, &mut Random(seed))
    });
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn random_edits_of_real_files_come_back() {
    let folder = Path::new(&std::env::var_os("STEPMAP_CORPUS").unwrap()).join("step");
    let entries = std::fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|own| own.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own != "json"));
    paths.sort();
    let count = paths.len() as u64;
    check_seeds("real files", 4 * count, |number| {
        let (path, seed) = (&paths[(number % count) as usize], number / count);
        let name = format!("{}, seed {seed}", path.display());
        check_edit(&name, &std::fs::read(path).unwrap(), &mut Random(seed))
    });
}
