//! Two inputs, compared object by object or row by row.

use std::sync::Arc;

use super::Session;
use crate::api::{Decode, Files, Input, Report};
use crate::diagnostic::Diagnostic;
use crate::diff::{Change, compare};
use crate::model::{Level, Model};
use crate::source::Source;
use crate::view::{Graph, RowChanges};

/// The columns `id`, `version` and `unit` of a bill of materials.
const BOM_KEY: [usize; 3] = [0, 2, 4];

/// Two models at one level. Each method that gives their differences finds them anew.
pub struct Comparison {
    models: [Model; 2],
}

impl Comparison {
    /// The level at which they are compared.
    pub fn level(&self) -> Level {
        self.models[0].level
    }

    /// One for each object that differs.
    pub fn changes(&self) -> Vec<Change> {
        let [a, b] = &self.models;
        compare(a, b).map_or_else(Vec::new, |it| it.changes().collect())
    }

    /// Hands `take` the lines of a unified diff that follow `---` and `+++`. `None` if the models
    /// are the same.
    pub fn unified<T>(
        &self,
        take: impl FnOnce(&mut dyn Iterator<Item = String>) -> T,
    ) -> Option<T> {
        let [a, b] = &self.models;
        compare(a, b).map(|it| take(&mut it.unified()))
    }
}

impl Session {
    /// Reads for `stepmap diff`: two MIMs as they are, and any other pair as ARMs.
    pub fn compare(
        &self,
        inputs: [Input; 2],
        report: &mut Report,
    ) -> Result<Comparison, Diagnostic> {
        self.read_pair(inputs, false, report)
    }

    /// Likewise, but two MIMs as ARMs too.
    pub fn compare_as_arm(
        &self,
        inputs: [Input; 2],
        report: &mut Report,
    ) -> Result<Comparison, Diagnostic> {
        self.read_pair(inputs, true, report)
    }

    /// What `stepmap diff --view` finds. `bom` counts as a view.
    pub fn compare_rows(
        &self,
        view: &str,
        [a, b]: [Input; 2],
        report: &mut Report,
    ) -> Result<RowChanges, Diagnostic> {
        let translator = self.translator(report)?;
        let views = translator.views(report)?;
        let view = match views.named(view) {
            Err(error) if view != "bom" => return Err(report.add(error)),
            view => view.ok(),
        };
        let mut table = |input| {
            let arm = translator.arm_to_view(&self.load(input, report)?, report)?;
            let graph = Graph::new(&arm);
            report.step(|found| match view {
                Some(view) => Some(views.table(&graph, view, found)),
                None => views.outline(&graph, false, found).bom(found),
            })
        };
        let (old, new) = (table(a), table(b));
        Ok(match view {
            Some(view) => view.compare([old?, new?]),
            None => RowChanges::of([old?, new?], BOM_KEY.into()),
        })
    }

    fn read_pair(
        &self,
        inputs: [Input; 2],
        as_arm: bool,
        report: &mut Report,
    ) -> Result<Comparison, Diagnostic> {
        let [a, b] = both(inputs, report, |input, report| self.load(input, report))?;
        let models = self.files.fitted_to(&[&a, &b], report, |files, report| {
            at_one_level([&a, &b], as_arm, files, report)
        })?;
        Ok(Comparison { models })
    }
}

/// The tables are compiled only if that takes a translation.
fn at_one_level(
    sources: [&Arc<Source>; 2],
    as_arm: bool,
    files: &Files,
    report: &mut Report,
) -> Result<[Model; 2], Diagnostic> {
    let schemas = files.schemas(report)?;
    let models = both(sources, report, |source, report| {
        schemas.read(source, None, Decode::All, report)
    })?;
    let level = if as_arm { Level::Arm } else { models[0].level };
    if models.iter().all(|model| model.level == level) {
        return Ok(models);
    }
    let translator = report.step(|found| Some(files.compile(schemas, files.errata(), found)))?;
    both(models, report, |model, report| {
        translator.arm_of(model, report)
    })
}

fn both<T: Send, U: Send>(
    [a, b]: [T; 2],
    report: &mut Report,
    make: impl Fn(T, &mut Report) -> Result<U, Diagnostic> + Sync,
) -> Result<[U; 2], Diagnostic> {
    let [mut of_a, mut of_b] = <[Report; 2]>::default();
    let (a, b) = rayon::join(|| make(a, &mut of_a), || make(b, &mut of_b));
    (report.diagnostics).extend(of_a.diagnostics.into_iter().chain(of_b.diagnostics));
    Ok([a?, b?])
}
