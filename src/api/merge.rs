//! An edit that names only what is new or differs, and so deletes nothing.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::Base;
use super::{Decode, Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::model::{InstanceId, Level, Model};
use crate::source::Source;
use crate::translate::Draft;

impl Translator {
    /// Reads the file in `base`, and its whole ARM as the model in `changes` amends it.
    pub(crate) fn read_merged(
        &self,
        changes: &Arc<Source>,
        base: &Arc<Source>,
        report: &mut Report,
    ) -> Result<(Base, Model), Diagnostic> {
        let base = self.open_base(base, report)?;
        let mut labelled = Draft::new(base.arm());
        let own_labels = accept_wider_labels(&mut labelled, &changes.text);
        let decode = Decode::Amending(labelled.model());
        let mut merged = (self.schemas).read(changes, Some(Level::Arm), decode, report)?;
        for object in merged.ids() {
            if let Some(own) = own_labels.get(&*merged.label(object)) {
                merged.labels[object.index()] = merged.add_text(own);
            }
        }
        Ok((base, merged))
    }
}

/// With more modules `product_7` becomes `part_7`. A text that uses only the first still means it.
/// Gives each such label with the base's own.
fn accept_wider_labels<'t>(draft: &mut Draft, text: &'t str) -> FxHashMap<&'t str, String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let words: FxHashSet<&str> = words.collect();
    let mut unknown: Vec<_> = words
        .iter()
        .filter(|word| draft.labelled(word).is_none())
        .collect();
    unknown.sort_unstable();
    let number_in = |word: &&&str| word.rsplit_once('_')?.1.parse::<u64>().ok();
    let numbers = unknown.iter().filter_map(number_in);
    let mut by_number: FxHashMap<_, Vec<InstanceId>> = numbers.map(|it| (it, Vec::new())).collect();
    for object in draft.model().ids() {
        if let Some(objects) = by_number.get_mut(&{ draft.model().instance(object).number }) {
            objects.push(object);
        }
    }
    let meant = |draft: &Draft, word: &str| {
        let (model, (stem, number)) = (draft.model(), word.rsplit_once('_')?);
        let entity = model.dictionary.entity(stem)?;
        let mut objects = by_number.get(&number.parse().ok()?)?.iter().copied();
        objects.find(|&own| model.is_a(own, entity) && !words.contains(&*model.label(own)))
    };
    let mut own_labels = FxHashMap::default();
    for &word in unknown {
        if let Some(object) = meant(draft, word) {
            own_labels.insert(word, draft.model().label(object).into_owned());
            draft.relabel(object, word);
        }
    }
    own_labels
}
