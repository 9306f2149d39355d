//! The format of `errata.yaml` and `defaults.yaml`.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Place, Snippet, Source};

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct ErrataFile {
    pub version: Option<u32>,
    pub errata: Vec<Erratum>,
    pub file_schema: Option<String>,
    pub lenient_schemas: Vec<String>,
    pub known: Vec<Known>,
    pub required: Vec<Required>,
    pub memberships: Vec<Membership>,
    pub expected: Vec<Expected>,
    pub fills: Vec<Fill>,
    pub units: Option<UnitsData>,
}

/// MIM entities that some schemas have.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Known {
    pub schemas: Vec<String>,
    pub entities: Vec<String>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Erratum {
    pub id: String,
    #[serde(default)]
    pub clause: String,
    pub fault: String,
    pub fix: String,
    #[serde(default)]
    pub(super) changes: Vec<Change>,
    pub(super) extends_select: Option<SelectExtension>,
    #[serde(skip)]
    pub place: Option<Place>,
}

/// Picks rows by its first four fields, and overrides what it states.
#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Change {
    pub entity: String,
    pub attribute: Option<String>,
    pub assertion_to: Option<String>,
    pub alternative: Option<String>,
    /// Adds the alternative instead of picking it.
    pub add: bool,
    pub rename: Option<String>,
    pub retarget: Option<String>,
    pub aimelt: Option<String>,
    pub refpath: Option<String>,
    #[serde(rename = "use")]
    pub usage: Option<Usage>,
    pub schemas: Option<Vec<String>>,
    pub only_if: Option<String>,
    pub used_by: Option<String>,
    pub on_demand: bool,
    pub fallback: bool,
    pub write_when: Option<String>,
    pub count: Option<Count>,
    pub convert: Option<Conversion>,
    pub position: Option<String>,
    pub shared: Vec<String>,
    pub keep_empty: bool,
    pub empty_when_absent: bool,
    pub distinct_from: Option<String>,
    pub advice: Option<String>,
    pub accept_loss: bool,
    pub written_as: Option<String>,
}

/// The directions in which a row is used.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Usage {
    #[default]
    Both,
    Read,
    Write,
    Never,
}

impl Usage {
    pub fn reads(self) -> bool {
        matches!(self, Self::Both | Self::Read)
    }

    pub fn writes(self) -> bool {
        matches!(self, Self::Both | Self::Write)
    }
}

/// The sizes of an aggregate for which an alternative is written.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Count {
    One,
    NotOne,
}

impl Count {
    pub fn admits(self, count: usize) -> bool {
        (count == 1) == (self == Self::One)
    }
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Conversion {
    /// One word for an SI prefix and unit.
    SiUnitName,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SelectExtension {
    pub select: String,
    pub with: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Membership {
    pub entity: String,
    pub attribute: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Required {
    pub entity: String,
    pub refpath: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Expected {
    #[serde(default)]
    pub schemas: Vec<String>,
    #[serde(default)]
    pub or_more: bool,
    pub entity: String,
    pub refpath: Option<String>,
    pub text: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Fill {
    #[serde(default)]
    pub schemas: Vec<String>,
    pub attribute: String,
    pub with: FillKind,
    /// A literal as a path writes it, for `value`; the reason, for `error`.
    pub text: Option<String>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "snake_case")]
pub(super) enum FillKind {
    Existing,
    Unique,
    Value,
    Error,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct UnitsData {
    pub prefix: String,
    pub name: String,
    pub spellings: BTreeMap<String, String>,
    pub dimensions: String,
    pub defined_by: String,
    pub elements: String,
    pub element_unit: String,
    pub element_exponent: String,
    pub kinds: BTreeMap<String, Vec<String>>,
}

pub(super) fn read(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> ErrataFile {
    let simple = crate::format::tree::simple_yaml(&source.text).map(Some);
    if simple.is_none()
        && let Some(error) = crate::format::tree::broken_limit(source)
    {
        diagnostics.push(error);
        return ErrataFile::default();
    }
    let mut file: ErrataFile = match simple.map_or_else(|| serde_yaml::from_str(&source.text), Ok) {
        Ok(file) => Option::unwrap_or_default(file),
        Err(error) => {
            let place = source.place(error.location().map_or(0, |location| location.index()));
            diagnostics.push(Diagnostic::error("errata-format", error.to_string()).at(place));
            return ErrataFile::default();
        }
    };
    if file.version.is_some_and(|version| version != 1) {
        let message = "this version of the errata format needs a newer stepmap";
        diagnostics.push(
            Diagnostic::error("errata-format", message)
                .at(locate(&source.place(0), "version").place),
        );
    }
    let mut from = source.place(0);
    for erratum in &mut file.errata {
        from = locate(&from, &format!("id: {}", erratum.id)).place;
        erratum.place = Some(from.clone());
    }
    file
}

/// Finds a value in its file again, since serde keeps no positions.
pub(super) fn locate(from: &Place, text: &str) -> Snippet {
    let first_line = text.trim_start().lines().next().unwrap_or("");
    let found = from
        .source
        .text
        .get(from.offset..)
        .and_then(|rest| memchr::memmem::find(rest.as_bytes(), first_line.as_bytes()));
    Snippet {
        text: text.to_owned(),
        place: from.source.place(from.offset + found.unwrap_or(0)),
    }
}
