//! The objects of a model under the labels that the model format gives them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_128;

use super::{InstanceId, Model};

/// Holds no text, but a hash of each label that is wide enough to stand for it.
#[derive(Clone)]
pub(crate) struct ByLabel(FxHashMap<[u64; 2], InstanceId>);

fn key(label: &str) -> [u64; 2] {
    let hash = xxh3_128(label.as_bytes());
    [hash as u64, (hash >> 64) as u64]
}

impl ByLabel {
    pub fn of(model: &Model) -> Self {
        Self::listing(model, |_| ())
    }

    /// Also shows each label to `list`, in the order of the objects.
    pub fn listing(model: &Model, mut list: impl FnMut(&str)) -> Self {
        let mut objects = FxHashMap::with_capacity_and_hasher(model.len(), Default::default());
        let mut label = String::new();
        for object in model.ids() {
            model.write_label(object, &mut label);
            // Two objects of one type may stand on one instance.
            let (length, mut copy) = (label.len(), 1);
            while *objects.entry(key(&label)).or_insert(object) != object {
                copy += 1;
                label = format!("{}.{copy}", &label[..length]);
            }
            list(&label);
        }
        Self(objects)
    }

    pub fn get(&self, label: &str) -> Option<InstanceId> {
        self.0.get(&key(label)).copied()
    }

    pub fn insert(&mut self, label: &str, object: InstanceId) {
        self.0.insert(key(label), object);
    }

    pub fn remove(&mut self, label: &str) {
        self.0.remove(&key(label));
    }
}

impl Model {
    /// Replaces the content of `out` with what `label` gives.
    fn write_label(&self, id: InstanceId, out: &mut String) {
        out.clear();
        match self.given_label(id) {
            Some(label) => out.push_str(label),
            None => self.push_made_label(id, out),
        }
    }

    /// The label that the input gave.
    #[inline]
    pub(crate) fn given_label(&self, id: InstanceId) -> Option<&str> {
        let label = self.labels.get(id.index()).filter(|label| label.len > 0);
        label.map(|&label| self.str(label))
    }

    /// The first leaf type in lower case, and the number.
    #[inline]
    pub(crate) fn push_made_label(&self, id: InstanceId, out: &mut String) {
        out.push_str(&self.shape(id).label_stem);
        out.push('_');
        out.push_str(itoa::Buffer::new().format(self.instance(id).number));
    }

    /// The given label, else the made one.
    pub(crate) fn label(&self, id: InstanceId) -> Cow<'_, str> {
        let made = || {
            let mut label = String::with_capacity(self.shape(id).label_stem.len() + 8);
            self.push_made_label(id, &mut label);
            label.into()
        };
        self.given_label(id).map_or_else(made, Into::into)
    }
}
