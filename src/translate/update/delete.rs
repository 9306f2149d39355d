//! Takes whole objects out, with the scaffolding that only they used.

use super::Editor;
use crate::model::{InstanceId, Value};
use crate::path;
use crate::translate::to_mim::{Role, Task};

impl Editor<'_, '_> {
    /// Takes an object off its instance, and the types that only it needed.
    pub(super) fn strip(&mut self, old: InstanceId, root_goes: bool) {
        let root = self.base_arm.origins[old.index()];
        let task = Task {
            object: self.builder.draft.notes[root.index()].object,
            root,
            slot: None,
            depth: 0,
        };
        self.builder.draft.actor = task.object;
        let mut types = Vec::new();
        for slot in 0..self.base_arm.model.values(old).len() {
            for (found, legs) in self.matches(old, slot) {
                types.extend(path::types_here(&found.route.steps));
                self.cut_value(task, &found, &legs, root_goes);
            }
        }
        for form in self.forms(old) {
            types.extend(&form.types);
            self.cut_demands(task, form);
        }
        let new_forms = self
            .pairing
            .new_of(old)
            .map(|new| &self.builder.layout(new).forms);
        let keeps_companions =
            new_forms.is_some_and(|forms| forms.iter().any(|form| !form.companions.is_empty()));
        if !keeps_companions
            && self
                .forms(old)
                .iter()
                .any(|form| !form.companions.is_empty())
        {
            let companions = self.builder.companions.remove(&root).unwrap_or_default();
            companions
                .into_iter()
                .for_each(|companion| self.builder.draft.remove(companion));
        }
        if !root_goes {
            if let Some(units) = &self.builder.mapping.defaults.units {
                self.builder
                    .draft
                    .set(root, units.dimensions, Value::Absent);
            }
            self.clear_blanks(old, root);
            self.stripped.push((root, types));
        }
    }

    /// A blank that filled a mandatory place for the old type makes room for a value of the new.
    fn clear_blanks(&mut self, old: InstanceId, root: InstanceId) {
        let Some(new) = self.pairing.new_of(old) else {
            return;
        };
        for &attribute in &self.builder.plan_of(new).writes {
            let value = self.builder.draft.model.get(root, attribute);
            if matches!(value, Value::Text(span) if span.len == 0) {
                self.builder.draft.set(root, attribute, Value::Absent);
            }
        }
    }

    pub(super) fn delete_objects(&mut self) {
        let deleted: Vec<_> = (self.base_arm.model.ids())
            .filter(|&old| self.pairing.new_of(old).is_none())
            .collect();
        let goes = |own: &Self, old: InstanceId| {
            own.builder.draft.role(own.base_arm.origins[old.index()]) != Role::Root
        };
        for &old in &deleted {
            self.strip(old, goes(self, old));
        }
        for old in deleted {
            if goes(self, old) {
                self.builder
                    .draft
                    .remove(self.base_arm.origins[old.index()]);
            }
        }
        self.close_holes();
        for (instance, types) in std::mem::take(&mut self.stripped) {
            self.drop_types(instance, &types);
        }
    }

    /// Removes the scaffolding that has lost its last user.
    pub(super) fn collect_garbage(&mut self) {
        let draft = &mut self.builder.draft;
        while let Some(id) = draft.released.pop() {
            let note = draft.notes[id.index()];
            let is_scaffolding = note.role == Role::Base
                && self.base_arm.marks.reached.has(id.index())
                && !self.reader.recognition.companions.contains_key(&id);
            if is_scaffolding && note.users == 0 {
                draft.remove(id);
            }
        }
    }
}
