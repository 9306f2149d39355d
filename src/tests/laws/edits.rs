//! `mim2arm` of an edited base is the edited model.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use serde_json::Value;

use super::population::{Object, Population};
use super::round_trip::there_and_back;
use super::{QUIET, Random, complaints, seeds, written};
use crate::express::Resolved;
use crate::{Format, Report};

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

/// Edits the model of `base` at random, and checks the patched file. Tells whether it could.
fn check_edit(name: &str, base: &[u8], random: &mut Random) -> bool {
    let (translator, mut report) = (&*QUIET, Report::default());
    let model = translator
        .read_as_arm(name, base, &mut Report::default())
        .unwrap();
    let before = Population::parse(
        &translator.mapping.arm,
        &written(translator, &model, Format::Json),
    );
    let mut population = before.clone();
    (0..1 + random.below(3)).for_each(|_| population.edit(random));
    let olds: HashMap<_, _> = before.objects.iter().map(|own| (&own.label, own)).collect();
    let is_old = |object: &Object| {
        olds.get(&object.label)
            .is_some_and(|old| (&old.kind, &old.values) == (&object.kind, &object.values))
    };
    if !population.make_lossless(random, is_old)
        || !population
            .objects
            .iter()
            .any(|own| olds.contains_key(&own.label))
    {
        return false;
    }
    // Unmapped records may hold on to an object that a new user needs a copy of. It then stays
    // behind with no user in the ARM, and a warning says so.
    let is_real = !name.starts_with("seed");
    if is_real
        && population
            .referred()
            .difference(&before.referred())
            .any(|label| olds.contains_key(label))
    {
        return false;
    }
    let text = population.text();
    let Ok(edited) = translator.read("edited.json", &*text, &mut Report::default()) else {
        return false;
    };
    // What would not come back from a new file need not come back from a patched one.
    if there_and_back(translator, &text, &mut Report::default())
        .is_none_or(|(_, lost)| !lost.is_empty())
    {
        return false;
    }
    let source = translator
        .schemas
        .decoding
        .text(name, base.to_vec(), &mut Report::default())
        .unwrap();
    let patch = translator.patch(&edited, &source, &|_| {}, &mut report);
    let edit = translator
        .diff(&model, &edited, &mut Report::default())
        .unwrap();
    let said: Vec<_> = complaints(&report)
        .into_iter()
        .filter(|found| !["foreign-entity", "lost-value"].contains(&found.code()))
        .collect();
    if is_real && !said.is_empty() && said.iter().all(|found| found.code() == "still-referenced") {
        return false;
    }
    let shown = if is_real || name.ends_with("ship") {
        "".into()
    } else {
        String::from_utf8_lossy(base)
    };
    assert!(
        said.is_empty(),
        "{name}: {}\nthe edit:\n{edit}\n{shown}",
        said[0]
    );
    let mut patched = Vec::new();
    patch.unwrap().write(&mut patched).unwrap();
    let back = translator
        .read_as_arm("patched.stp", &*patched, &mut report)
        .unwrap();
    let differences = translator.diff(&edited, &back, &mut report).unwrap();
    let patched = if is_real {
        "".into()
    } else {
        String::from_utf8_lossy(&patched)
    };
    assert!(
        differences.is_empty(),
        "{name}:\n{differences}\nthe edit:\n{edit}\n{shown}\n{patched}"
    );
    let dangling = report
        .diagnostics()
        .iter()
        .filter(|found| found.code() == "dangling-reference");
    assert!(
        is_real || dangling.count() == 0,
        "{name}\nthe edit:\n{edit}\n{patched}"
    );
    true
}

#[test]
fn random_edits_of_random_files_come_back() {
    let mut checked = 0;
    for seed in seeds(500) {
        let random = &mut Random(seed);
        let mut population = Population::random(&QUIET.mapping.arm, random, false);
        if population.make_lossless(random, |_| false) {
            let (base, _) =
                there_and_back(&QUIET, &population.text(), &mut Report::default()).unwrap();
            checked += u64::from(check_edit(&format!("seed {seed}"), base.as_bytes(), random));
        }
    }
    assert!(
        checked * 4 > seeds(500).end,
        "only {checked} edits were valid"
    );
}

#[test]
fn random_edits_of_a_file_from_the_printed_tables_come_back() {
    let base = include_bytes!("../../../examples/ship.mim.stp");
    let checked = seeds(200)
        .filter(|&seed| check_edit(&format!("seed {seed} of the ship"), base, &mut Random(seed)));
    assert!(checked.count() as u64 * 4 > seeds(200).end);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn random_edits_of_real_files_come_back() {
    let folder = Path::new(&std::env::var_os("STEPMAP_CORPUS").unwrap()).join("step");
    for path in std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path
            .extension()
            .is_some_and(|extension| extension != "json")
        {
            let base = std::fs::read(&path).unwrap();
            let check = |&seed: &u64| {
                check_edit(
                    &format!("{}, seed {seed}", path.display()),
                    &base,
                    &mut Random(seed),
                )
            };
            assert!(
                seeds(12).filter(check).count() > 0,
                "no edit of {} was valid",
                path.display()
            );
        }
    }
}
