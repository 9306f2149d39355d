//! The outermost map: version, level, base, modules and objects.

use super::{Reader, describe};
use crate::diagnostic::did_you_mean;
use crate::format::document::syntax::{Event, Events, Fault, Kind, excerpt};
use crate::format::document::{VERSION, level_name};
use crate::model::{Level, Stated};

/// `$schema` is how a JSON file tells an editor its JSON Schema.
const TOP_KEYS: [&str; 6] = ["version", "level", "objects", "base", "modules", "$schema"];

impl<'t, E: Events<'t>> Reader<'_, E> {
    /// Gives the other level if the file must be read again at that.
    pub(super) fn document(&mut self) -> Result<Option<Level>, Fault> {
        let root = self.events.next()?;
        if root.kind != Kind::Map {
            return Err(not_a_model(&root));
        }
        let mut seen = [false; TOP_KEYS.len()];
        while let Some(key) = self.events.key()? {
            let name = &key.text;
            let Some(index) = TOP_KEYS.iter().position(|k| k.eq_ignore_ascii_case(name)) else {
                self.unknown_top_key(&key)?;
                continue;
            };
            let value = self.events.next()?;
            match (TOP_KEYS[index], std::mem::replace(&mut seen[index], true)) {
                (_, true) => {
                    let message = format!("the key `{name}` is given twice");
                    self.report.error("duplicate-key", key.offset, message);
                    self.events.skip(&value)?;
                }
                ("version", _) => self.version(&value)?,
                ("level", _) => match (self.level(&value)?, self.options.level) {
                    (level, _) if level == self.model.level => {}
                    (level, None) => return Ok(Some(level)),
                    (level, Some(_)) => {
                        let cause = format!("it says `level: {}`", level_name(level));
                        return Err(self.other_level(value.offset, &cause));
                    }
                },
                ("objects", _) => self.types(&key, &value)?,
                ("base", _) if value.kind != Kind::Null => {
                    let rule = "`base` is the text that mim2arm wrote";
                    self.model.head.base = self.stated(&value, rule)?;
                }
                ("modules", _) if value.kind != Kind::Null => self.modules(&value)?,
                _ => self.events.skip(&value)?,
            }
        }
        self.events.finish()?;
        let [_, has_level, has_objects, ..] = seen;
        if !has_objects {
            let message = "the file has no `objects`: it is not a model, or it is cut short";
            return Err(Fault::new("missing-key", root.offset, message));
        }
        if !has_level && self.model.level == Level::Mim {
            return Err(self.other_level(root.offset, "it has no `level: mim`"));
        }
        Ok(None)
    }

    /// A text that is not empty. `None` comes with an error.
    fn stated(&mut self, value: &Event, rule: &str) -> Result<Option<Stated>, Fault> {
        if value.kind == Kind::Null || value.text.is_empty() {
            let message = format!("{rule}, not {}", describe(value));
            self.report.error("wrong-type", value.offset, message);
            return self.events.skip(value).map(|()| None);
        }
        let (text, offset) = (value.text.to_string(), value.offset);
        Ok(Some(Stated { text, offset }))
    }

    fn modules(&mut self, value: &Event) -> Result<(), Fault> {
        const RULE: &str = "`modules` is a list of names, such as `[pdm]`";
        if value.kind != Kind::List {
            let message = format!("{RULE}, not {}", describe(value));
            self.report.error("wrong-type", value.offset, message);
            return self.events.skip(value);
        }
        loop {
            let member = self.events.next()?;
            if member.kind == Kind::End {
                return Ok(());
            }
            let name = self.stated(&member, RULE)?;
            self.model.head.modules.extend(name);
        }
    }

    fn unknown_top_key(&mut self, key: &Event) -> Result<(), Fault> {
        let hint = match self.dictionary.entity(&key.text) {
            Some(_) => "; types stand under `objects`".to_owned(),
            None => did_you_mean(&key.text, TOP_KEYS),
        };
        let name = excerpt(&key.text);
        let message = format!(
            "a model has `version`, `level`, `base`, `modules` and `objects`, but no `{name}`{hint}"
        );
        self.report.error("unknown-key", key.offset, message);
        self.events.skip_value()
    }

    /// A fault that makes all that was found so far meaningless.
    fn refuse(&mut self, code: &'static str, offset: usize, message: String) -> Fault {
        self.report.diagnostics.clear();
        Fault::new(code, offset, message)
    }

    fn other_level(&mut self, offset: usize, cause: &str) -> Fault {
        let (found, wanted) = match self.model.level {
            Level::Arm => ("a MIM", "an ARM"),
            Level::Mim => ("an ARM", "a MIM"),
        };
        let message = format!("this model is {found} ({cause}), but {wanted} is expected");
        self.refuse("wrong-level", offset, message)
    }

    fn version(&mut self, value: &Event) -> Result<(), Fault> {
        let message = match value.text.parse::<f64>() {
            Ok(version) if version == f64::from(VERSION) => return Ok(()),
            Ok(version) if version > f64::from(VERSION) => format!(
                "version {} of the model format needs a newer stepmap; this one reads version {VERSION}",
                excerpt(&value.text)
            ),
            _ => format!(
                "`version` must be {VERSION}, not {}; any other needs a newer stepmap",
                describe(value)
            ),
        };
        Err(self.refuse("unsupported-version", value.offset, message))
    }

    fn level(&mut self, value: &Event) -> Result<Level, Fault> {
        let mut levels = [Level::Arm, Level::Mim].into_iter();
        let level = levels.find(|&level| level_name(level).eq_ignore_ascii_case(&value.text));
        level.ok_or_else(|| {
            let message = format!("`level` must be `arm` or `mim`, not {}", describe(value));
            self.refuse("unknown-level", value.offset, message)
        })
    }
}

fn not_a_model(root: &Event) -> Fault {
    if root.kind == Kind::Null && root.text.is_empty() {
        return Fault::new("empty-input", 0, "the file is empty: it holds no model");
    }
    let found = describe(root);
    let message =
        format!("expected Part 21, or a YAML or JSON map with `objects`, but found {found}");
    Fault::new("not-a-model", root.offset, message)
}
