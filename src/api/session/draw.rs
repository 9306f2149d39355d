//! A model as a graph.

use super::Session;
use crate::api::{Decode, Input, Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::graph::{self, Boxes, Graph};
use crate::model::{InstanceId, Level, Model};

/// Mermaid's own default limits.
const MERMAID_EDGES: usize = 500;
const MERMAID_BYTES: usize = 50_000;

/// A language for graphs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphFormat {
    /// That of Graphviz.
    #[default]
    Dot,
    /// A Mermaid flowchart.
    Mermaid,
}

/// What [`Session::graph`] draws. By default the whole ARM, unless a MIM has no ARM object.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct GraphOptions {
    format: GraphFormat,
    around: Option<(String, usize)>,
    level: Option<Level>,
    with_mim: bool,
}

impl Session {
    /// What `stepmap graph` writes.
    pub fn graph(
        &self,
        input: Input,
        options: &GraphOptions,
        report: &mut Report,
    ) -> Result<String, Diagnostic> {
        let source = self.load(input, report)?;
        let (model, translator) = self.files.fitted_to(&[&source], report, |files, report| {
            let translator = files.shared_translator(report)?;
            let model = (translator.schemas).read(&source, None, Decode::All, report)?;
            Ok((model, translator))
        })?;
        self.enter("drawing");
        let graph = match model.level {
            Level::Arm => options.of_arm(&model, &translator, report)?,
            Level::Mim => options.of_mim(&model, &translator, report)?,
        };
        if options.format == GraphFormat::Dot {
            return Ok(graph::dot(&graph));
        }
        let text = graph::mermaid(&graph);
        if graph.edge_count() > MERMAID_EDGES || text.len() > MERMAID_BYTES {
            let message = "this is more than Mermaid draws by default; --around picks a part";
            report.add(Diagnostic::note("large-graph", message));
        }
        Ok(text)
    }
}

impl GraphOptions {
    /// The language of the result.
    pub fn format(self, format: GraphFormat) -> Self {
        Self { format, ..self }
    }

    /// Only what is at most `depth` references from a label or an instance number.
    pub fn around(self, name: impl Into<String>, depth: usize) -> Self {
        let around = Some((name.into(), depth));
        Self { around, ..self }
    }

    /// The level to draw.
    pub fn level(self, level: Level) -> Self {
        let level = Some(level);
        Self { level, ..self }
    }

    /// Whether each ARM object is a box around the records behind it.
    pub fn with_mim(self, with_mim: bool) -> Self {
        Self { with_mim, ..self }
    }

    fn of_arm(
        &self,
        arm: &Model,
        translator: &Translator,
        report: &mut Report,
    ) -> Result<Graph, Diagnostic> {
        let wants_records = self.level == Some(Level::Mim);
        if !wants_records && !self.with_mim {
            return self.plain(arm, report);
        }
        let mim = translator.trace_to_mim(arm, report)?;
        if wants_records {
            return self.plain(&mim.model, report);
        }
        let boxes = Boxes::of_made(&translator.mapping, &mim, &self.chosen(arm, report)?);
        Ok(Graph::boxed(arm, &mim.model, &boxes))
    }

    fn of_mim(
        &self,
        mim: &Model,
        translator: &Translator,
        report: &mut Report,
    ) -> Result<Graph, Diagnostic> {
        if self.level == Some(Level::Mim) {
            return self.plain(mim, report);
        }
        let arm = translator.trace_to_arm(mim, report)?;
        if self.with_mim {
            let objects = self.chosen(&arm.model, report)?;
            let boxes = Boxes::of_read(&translator.mapping, mim, &arm, &objects);
            return Ok(Graph::boxed(&arm.model, mim, &boxes));
        }
        let names_record = |(name, _): &(String, usize)| {
            graph::named(&arm.model, name).is_err() && graph::named(mim, name).is_ok()
        };
        let draws_records = self.level.is_none()
            && (arm.model.is_empty() || self.around.as_ref().is_some_and(names_record));
        self.plain(if draws_records { mim } else { &arm.model }, report)
    }

    fn plain(&self, model: &Model, report: &mut Report) -> Result<Graph, Diagnostic> {
        Ok(Graph::of(model, &self.chosen(model, report)?))
    }

    fn chosen(&self, model: &Model, report: &mut Report) -> Result<Vec<InstanceId>, Diagnostic> {
        let Some((name, depth)) = &self.around else {
            return Ok(model.ids().collect());
        };
        let centres = graph::named(model, name).map_err(|error| report.add(error))?;
        Ok(graph::around(model, centres, *depth))
    }
}
