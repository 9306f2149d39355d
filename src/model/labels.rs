//! The objects of a model under the labels that the model format gives them.

use std::borrow::Cow;

use rayon::prelude::*;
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
        Self::with_repeats(model).0
    }

    /// Also shows each label to `list`, in the order of the objects.
    pub fn listing(model: &Model, mut list: impl FnMut(&str)) -> Self {
        let ((objects, repeats), mut label) = (Self::with_repeats(model), String::new());
        let mut repeats = repeats.into_iter().peekable();
        for object in model.ids() {
            match repeats.next_if(|(own, _)| *own == object) {
                Some((_, own)) => label = own,
                None => model.write_label(object, &mut label),
            }
            list(&label);
        }
        objects
    }

    /// Two objects of one type may stand on one instance. The later ones get a suffix, and are
    /// given too.
    fn with_repeats(model: &Model) -> (Self, Vec<(InstanceId, String)>) {
        // With the keys at hand, the inserts wait for memory together.
        let keys = model.par_ids().map_init(String::new, |label, id| {
            model.write_label(id, label);
            key(label)
        });
        let keys: Vec<_> = keys.collect();
        let mut objects = FxHashMap::with_capacity_and_hasher(model.len(), Default::default());
        let mut repeats = Vec::new();
        for (object, own) in model.ids().zip(keys) {
            let mut is_taken = |key| *objects.entry(key).or_insert(object) != object;
            if is_taken(own) {
                let mut labels = (2..).map(|copy| format!("{}.{copy}", model.label(object)));
                let free = labels.find(|label| !is_taken(key(label)));
                repeats.extend(free.map(|label| (object, label)));
            }
        }
        (Self(objects), repeats)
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
