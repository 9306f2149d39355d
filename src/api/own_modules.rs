//! An edit deletes only what the model's own modules would have shown.

use std::sync::Arc;

use super::revision::check_base;
use super::{Builder, Files, Report, Translator, lift};
use crate::builtin::CORE;
use crate::diagnostic::{Diagnostic, Severity};
use crate::format::is_part21;
use crate::format::text::revision;
use crate::model::{Level, Model};
use crate::source::Source;
use crate::translate::Provenance;

impl Translator {
    /// Gives what to apply to `base` for an edited model, and the translator for it if that is
    /// not this one. A model that was read with fewer modules is applied with those; if it has
    /// come to need more, its edits are carried over to what this translator reads in the base.
    pub(crate) fn ready_edit(
        &self,
        arm: Model,
        base: &Arc<Source>,
        report: &mut Report,
    ) -> Result<(Option<Translator>, Model), Diagnostic> {
        let (Some(options), Some(source)) = (self.options_of(&arm), &arm.source) else {
            return Ok((None, arm));
        };
        let files = Files::open(&options, &mut Report::default());
        let Some(files) = files
            .ok()
            .filter(|it| !it.loaded().is_superset(&self.loaded))
        else {
            return Ok((None, arm));
        };
        if !is_part21(base) {
            return Ok((None, arm));
        }
        let own = report.only_errors(|report| files.translator(report))?;
        let mut of_reading = Report::default();
        if let Ok(same) = own.read_mapped(source, Some(Level::Arm), &mut of_reading)
            && (of_reading.diagnostics.iter())
                .all(|it| it.severity != Severity::Warning || it.code != "unknown-type")
        {
            return Ok((Some(own), same));
        }
        let mut read = |translator: &Translator| {
            report.only_errors(|report| {
                let mim = translator.read_mapped(base, Some(Level::Mim), report)?;
                translator.to_arm(&mim, report)
            })
        };
        let (narrow, wide) = (read(&own)?, read(self)?);
        let provenance = check_base(&arm, base, &narrow).map_err(|error| report.add(error))?;
        let is_certain = provenance == Provenance::Certain;
        let mut lifted =
            report.step(|found| Some(lift::lift(arm, &narrow, &wide, is_certain, found)))?;
        lifted.head.base = is_certain.then(|| revision(base).into());
        Ok((None, lifted))
    }

    /// The options that the model was read with, as far as it tells.
    fn options_of(&self, arm: &Model) -> Option<Builder> {
        let stated = arm.head.modules.iter().map(|it| it.text.as_str());
        let stated = match stated.collect::<Vec<_>>().join(",") {
            none if none.is_empty() && self.options.no_builtin => return None,
            none if none.is_empty() => CORE.to_owned(),
            list => list,
        };
        let mut options = self.options.clone();
        options.modules.clear();
        // What writes the `base` key also names the given modules.
        options.only_named_tables = arm.head.base.is_some();
        Some(options.modules(stated))
    }
}
