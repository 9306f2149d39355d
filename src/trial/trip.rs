//! Takes one specimen to a file and back.

use super::blame::{Blame, Findings};
use super::completion::is_only_completed;
use super::results::{Status, Verdict};
use super::specimen::{Extent, Setting, Specimens};
use crate::api::{Report, Translator, Written, name_faulty_rows};
use crate::diagnostic::has_errors;
use crate::diff;
use crate::express::EntityId;
use crate::format::Format;
use crate::model::{InstanceId, Level, Model};
use crate::path::{Links, Matcher, Step};
use crate::source::Source;
use crate::translate::{self, ToMim};

pub(super) struct Bench<'a> {
    pub translator: &'a Translator,
    pub findings: &'a Findings,
}

pub(super) struct Trip {
    pub verdict: Verdict,
    mim: Option<ToMim>,
}

fn ended(verdict: Verdict) -> Trip {
    Trip { verdict, mim: None }
}

impl Trip {
    pub fn is_written(&self) -> bool {
        self.mim.is_some()
    }
}

impl Bench<'_> {
    pub fn trip(
        &self,
        specimens: &Specimens,
        entity: EntityId,
        setting: &Setting,
        extent: Extent,
    ) -> Trip {
        match specimens.make(&self.translator.mapping, entity, setting, extent) {
            Ok(arm) => self.there_and_back(&arm, true),
            Err(cause) => ended(Verdict::untested(cause)),
        }
    }

    /// If `may_adopt`, a model that only completes the specimen gets a trip of its own.
    fn there_and_back(&self, arm: &Model, may_adopt: bool) -> Trip {
        let mapping = &self.translator.mapping;
        let mut said = Vec::new();
        let mim = translate::to_mim(mapping, arm, &mut said);
        name_faulty_rows(mapping, arm, Written::All, &mut said);
        let blame = Blame {
            mapping,
            findings: self.findings,
            arm,
        };
        let Some(mim) = mim.filter(|_| !has_errors(&said)) else {
            return ended(blame.refused(&said));
        };
        let read = match self.through_file(&mim.model) {
            Ok(read) => read,
            Err(cause) => return ended(blame.unreadable(&cause)),
        };
        let back = translate::to_arm(mapping, &read, &mut Vec::new());
        let verdict = match diff::compare(arm, &back.model) {
            None => Verdict::SURVIVES,
            Some(comparison) => {
                let object_behind = |b: InstanceId| mim.origins[back.origins[b.index()].index()];
                let is_adopted = may_adopt
                    && is_only_completed(
                        mapping,
                        arm,
                        (&back.model, &object_behind),
                        &comparison.differences,
                        &said,
                    )
                    && self.there_and_back(&back.model, false).verdict.status == Status::Survives;
                match is_adopted {
                    true => Verdict::SURVIVES,
                    false => blame.changed(&said, &comparison, (&read, &mim.origins), &back),
                }
            }
        };
        Trip {
            verdict,
            mim: Some(mim),
        }
    }

    /// As a user goes: decoding only what is mapped. Instances keep their order.
    fn through_file(&self, mim: &Model) -> Result<Model, String> {
        let mut file = Vec::new();
        (self.translator.write(mim, Format::Part21, &mut file)).map_err(|e| e.to_string())?;
        let source = Source::new("the MIM", String::from_utf8_lossy(&file));
        let read = (self.translator).read_mapped(&source, Some(Level::Mim), &mut Report::default());
        read.map_err(|error| error.message)
    }

    /// Whether a plan holds on an instance of the specimen's first object.
    pub fn has_used(&self, trip: &Trip, plan: &[Step]) -> bool {
        trip.mim.as_ref().is_some_and(|mim| {
            let links = Links::new(&mim.model, &self.translator.mapping.followed_back);
            let mut matcher = Matcher::new(&mim.model, &links);
            let mut own =
                (mim.model.ids()).filter(|id| mim.origins[id.index()] == Some(InstanceId(0)));
            own.any(|id| matcher.holds(plan, id))
        })
    }
}
