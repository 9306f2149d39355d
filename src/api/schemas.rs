//! The dictionaries of both levels: all that it takes to read a model.

use std::sync::Arc;

use super::Report;
use super::input::Decoding;
use crate::builtin;
use crate::diagnostic::Diagnostic;
use crate::express::Dictionary;
use crate::format::{self, ReadOptions};
use crate::mapping::Mapping;
use crate::model::{Level, Model};
use crate::source::Source;

pub(crate) struct Schemas {
    pub arm: Arc<Dictionary>,
    pub mim: Arc<Dictionary>,
    pub decoding: Decoding,
    short_names: Vec<(String, String)>,
}

/// Which records of a Part 21 MIM to decode.
#[derive(Clone, Copy)]
pub(crate) enum Decode<'a> {
    Mapped(&'a Mapping),
    All,
    /// All, and in any format keep the faults that the validator reports.
    ForValidation,
    /// The input is no MIM, but changes to this ARM.
    Amending(&'a Model),
}

impl Schemas {
    pub(super) fn new(arm: Arc<Dictionary>, mim: Arc<Dictionary>, decoding: Decoding) -> Self {
        Self {
            arm,
            mim,
            decoding,
            short_names: builtin::short_names(),
        }
    }

    pub fn dictionary(&self, level: Level) -> &Arc<Dictionary> {
        match level {
            Level::Arm => &self.arm,
            Level::Mim => &self.mim,
        }
    }

    /// With no `level`, the content decides.
    pub fn read(
        &self,
        source: &Arc<Source>,
        level: Option<Level>,
        decode: Decode,
        report: &mut Report,
    ) -> Result<Model, Diagnostic> {
        let options = ReadOptions {
            arm: &self.arm,
            mim: &self.mim,
            level,
            decode: &|shape| match decode {
                Decode::Mapped(mapping) => mapping.needs.starts_at(shape),
                Decode::All | Decode::ForValidation | Decode::Amending(_) => true,
            },
            reach: match decode {
                Decode::Mapped(mapping) => &mapping.needs.reach,
                Decode::All | Decode::ForValidation | Decode::Amending(_) => &[],
            },
            stated_level: self.decoding.level,
            short_names: &self.short_names,
            for_validation: matches!(decode, Decode::ForValidation),
            limits: self.decoding.limits,
        };
        report.step(|found| match decode {
            Decode::Amending(model) => format::read_amendment(source, &options, model, found),
            _ => format::read(source, &options, found),
        })
    }
}
