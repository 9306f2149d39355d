//! The law of the round trip: what does not come back from the MIM unchanged gets a warning.

use rustc_hash::FxHashMap;

use super::Translator;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::diff::{self, Difference};
use crate::format::part21;
use crate::model::{InstanceId, Level, Model};
use crate::translate;

impl Translator {
    /// `origin` gives the object of `arm` behind each instance of `mim`. `said` is what the
    /// translation has reported, which is not said again.
    pub(super) fn read_back(
        &self,
        arm: &Model,
        mim: &Model,
        origin: &dyn Fn(InstanceId) -> Option<InstanceId>,
        said: &[Diagnostic],
    ) -> Diagnostics {
        let back = translate::objects_of(&self.mapping, mim);
        let Some(comparison) = diff::compare(arm, &back.model) else {
            return Vec::new();
        };
        let (warned, schemas) = (Warned::new(arm, said), part21::file_schemas(mim));
        let schema =
            (schemas.first().cloned()).unwrap_or_else(|| self.mapping.file_schema(Level::Mim));
        let has_own_fills = self.mapping.defaults.fills_for(&schema).next().is_some();
        let at = |a, code, text: String| {
            Diagnostic::warning(code, format!("{} {text}", arm.mention(a))).at(arm.place(a))
        };
        let warning = |difference: &Difference| match *difference {
            Difference::Missing { a } => {
                let text = "is not read back from the MIM".to_owned();
                warned.of(a).is_empty().then(|| at(a, "object-lost", text))
            }
            Difference::Added { b } => {
                let added = comparison.describe_added(b);
                let message = format!("the MIM reads back with one more object: {added}");
                let origin = origin(back.origins[b.index()]);
                let place = origin.and_then(|object| arm.place(object));
                Some(Diagnostic::warning("object-added", message).at(place))
            }
            Difference::TypeChanged { a, b } => {
                let name = &back.model.shape(b).name;
                let text = format!("is read back from the MIM as {name}");
                let is_said = *name != arm.shape(a).name && warned.beyond_mention(a, name);
                (!is_said).then(|| at(a, "type-changed", text))
            }
            Difference::AttributeChanged { a, b, ref key } => {
                let text = match comparison.values(a, b, key) {
                    [Some(old), Some(new)] => format!("with {key}: {new}, and not {old}"),
                    [Some(old), None] => format!("without its {key}: {old}"),
                    // A schema's fill for what it demands and the ARM leaves optional.
                    [None, Some(new)] if has_own_fills && new == "\"\"" => return None,
                    [None, new] => format!("with {key}: {}, which it lacks", new?),
                };
                let text = format!("is read back from the MIM {text}");
                (!warned.beyond_mention(a, key)).then(|| at(a, "value-changed", text))
            }
        };
        comparison.differences.iter().filter_map(warning).collect()
    }
}

/// The warnings of a translation, by the index of their object.
struct Warned<'a> {
    arm: &'a Model,
    messages: FxHashMap<u32, Vec<&'a str>>,
}

impl<'a> Warned<'a> {
    fn new(arm: &'a Model, said: &'a [Diagnostic]) -> Self {
        let mut messages: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let explains =
            |it: &&Diagnostic| it.severity == Severity::Warning || it.code == translate::JOINED;
        for warning in said.iter().filter(explains) {
            if let Some(object) = warning.object {
                messages.entry(object).or_default().push(&*warning.message);
            }
        }
        Self { arm, messages }
    }

    fn of(&self, object: InstanceId) -> &[&'a str] {
        self.messages.get(&object.0).map_or(&[], Vec::as_slice)
    }

    /// Whether a warning at an object holds a name, other than where it names the object.
    fn beyond_mention(&self, object: InstanceId, name: &str) -> bool {
        self.of(object).iter().any(|message| {
            let rest = message.replace(&self.arm.mention(object), "");
            let mut words = rest.split(|c: char| !c.is_alphanumeric() && !"_+".contains(c));
            words.any(|word| word == name)
        })
    }
}
