//! What a test of tables has found, as text and as JSON.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::json;

use crate::printable::printable;

/// For each entity, row and case, whether it comes back from the MIM, and if not why.
pub struct TestResults {
    pub(crate) entities: Vec<EntityResult>,
    pub(crate) rows: Vec<RowResult>,
    pub(crate) cases: Vec<CaseResult>,
}

#[derive(Serialize)]
pub(crate) struct EntityResult {
    pub entity: String,
    pub module: String,
    pub least: Verdict,
    pub full: Verdict,
}

#[derive(Serialize)]
pub(crate) struct RowResult {
    pub row: String,
    pub module: String,
    pub file: String,
    pub line: usize,
    #[serde(flatten)]
    pub verdict: Verdict,
}

#[derive(Serialize)]
pub(crate) struct CaseResult {
    pub case: String,
    /// Empty if it passes.
    pub differences: Vec<String>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Verdict {
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    Survives,
    Lost,
    /// Lost, and an erratum accepts that.
    Accepted,
    /// There is nothing to try, or errata say that it goes one way only.
    Untested,
}

/// What is wrong with a table.
#[derive(Clone, Serialize)]
pub(crate) struct Fault {
    pub code: &'static str,
    /// Starts with the name of the row.
    pub message: String,
    pub file: String,
    pub line: usize,
    /// The id of the erratum that accepts the loss.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub erratum: Option<String>,
}

impl Verdict {
    pub(super) const SURVIVES: Self = Self {
        status: Status::Survives,
        reason: None,
        fault: None,
    };

    pub(super) fn untested(reason: impl Into<String>) -> Self {
        Self {
            status: Status::Untested,
            reason: Some(reason.into()),
            fault: None,
        }
    }

    pub(super) fn lost(reason: impl Into<String>, fault: Fault) -> Self {
        Self {
            status: [Status::Lost, Status::Accepted][usize::from(fault.erratum.is_some())],
            reason: Some(reason.into()),
            fault: Some(fault),
        }
    }

    fn write_text(&self, subject: &str, out: &mut dyn Write) -> io::Result<()> {
        let word = match self.status {
            Status::Survives => "survives",
            Status::Lost => "LOST",
            Status::Accepted => "accepted",
            Status::Untested => "untested",
        };
        let reason = (self.reason.as_ref()).map_or_else(String::new, |text| format!(": {text}"));
        line(out, &format!("  {word:8}  {subject}{reason}"))?;
        self.fault.iter().try_for_each(|fault| {
            let Fault { code, message, .. } = fault;
            let place = format!("{}:{}", fault.file, fault.line);
            match &fault.erratum {
                Some(id) => line(out, &format!("{:12}{place}: erratum {id} accepts that", "")),
                None => line(out, &format!("{:12}{place}: [{code}] {message}", "")),
            }
        })
    }
}

fn line(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "{}", printable(text))
}

#[derive(Default, Serialize)]
pub(crate) struct Tally {
    pub survives: usize,
    pub lost: usize,
    pub accepted: usize,
    pub untested: usize,
}

impl Tally {
    fn of<'a>(verdicts: impl Iterator<Item = &'a Verdict>) -> Self {
        let mut tally = Self::default();
        for verdict in verdicts {
            *match verdict.status {
                Status::Survives => &mut tally.survives,
                Status::Lost => &mut tally.lost,
                Status::Accepted => &mut tally.accepted,
                Status::Untested => &mut tally.untested,
            } += 1;
        }
        tally
    }
}

impl TestResults {
    /// Of least objects, full objects and rows.
    pub(crate) fn tallies(&self) -> [Tally; 3] {
        [
            Tally::of(self.entities.iter().map(|own| &own.least)),
            Tally::of(self.entities.iter().map(|own| &own.full)),
            Tally::of(self.rows.iter().map(|own| &own.verdict)),
        ]
    }

    fn failed_cases(&self) -> usize {
        let failed = self.cases.iter().filter(|own| !own.differences.is_empty());
        failed.count()
    }

    /// Whether nothing is lost that no erratum accepts, and every case holds.
    pub fn pass(&self) -> bool {
        self.tallies().iter().all(|tally| tally.lost == 0) && self.failed_cases() == 0
    }

    /// As `stepmap test` prints them.
    pub fn write_text(&self, mut out: impl Write) -> io::Result<()> {
        let out = &mut out;
        let of_entities = self.entities.iter().map(|own| &own.module);
        let modules: BTreeSet<_> =
            (of_entities.chain(self.rows.iter().map(|own| &own.module))).collect();
        for module in modules {
            line(out, module)?;
            for own in self.entities.iter().filter(|own| own.module == *module) {
                (own.least).write_text(&format!("the least {}", own.entity), out)?;
                (own.full).write_text(&format!("the full {}", own.entity), out)?;
            }
            for own in self.rows.iter().filter(|own| own.module == *module) {
                own.verdict.write_text(&format!("row {}", own.row), out)?;
            }
        }
        if !self.cases.is_empty() {
            line(out, "cases")?;
        }
        for own in &self.cases {
            let word = ["FAILS", "passes"][usize::from(own.differences.is_empty())];
            line(out, &format!("  {word:8}  {}", own.case))?;
            for text in own.differences.iter().flat_map(|text| text.lines()) {
                line(out, &format!("{:12}{text}", ""))?;
            }
        }
        for (what, tally) in ["least objects", "full objects", "rows"]
            .iter()
            .zip(self.tallies())
        {
            let Tally {
                survives,
                lost,
                accepted,
                untested,
            } = tally;
            writeln!(
                out,
                "{what}: {survives} survive, {lost} lost, {accepted} accepted, {untested} untested"
            )?;
        }
        let failed = self.failed_cases();
        writeln!(
            out,
            "cases: {} pass, {failed} fail",
            self.cases.len() - failed
        )
    }

    /// As `stepmap test --to json` does.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let ([least, full, rows], failed) = (self.tallies(), self.failed_cases());
        let cases = json!({"pass": self.cases.len() - failed, "fail": failed});
        let all = json!({
            "version": 1,
            "entities": self.entities,
            "rows": self.rows,
            "cases": self.cases,
            "summary": {"least": least, "full": full, "rows": rows, "cases": cases},
        });
        serde_json::to_writer_pretty(&mut out, &all)?;
        writeln!(out)
    }
}
