//! ARM to MIM, with the rules of both levels and the reading back.

use super::validation::{at_instance, at_origin, broken_rules};
use super::{Report, Translator, Written, name_faulty_rows};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, has_errors};
use crate::model::Model;
use crate::translate::{self, ToMim};
use crate::validate::Finding;

impl Translator {
    pub(crate) fn trace_to_mim(
        &self,
        arm: &Model,
        report: &mut Report,
    ) -> Result<ToMim, Diagnostic> {
        let mim = report.step(|found| {
            self.options.enter("translating");
            let mut said = Vec::new();
            let (mim, ()) = rayon::join(
                || translate::to_mim(&self.mapping, arm, &mut said),
                || self.check_input(arm, found),
            );
            name_faulty_rows(&self.mapping, arm, Written::All, &mut said);
            found.extend_from_slice(&said);
            let mim = mim.filter(|_| !has_errors(&said))?;
            if self.checks_output {
                self.options.enter("checking the output");
                let (changes, findings) = rayon::join(
                    || self.read_back(arm, &mim.model, &|id| mim.origins[id.index()], &said),
                    || broken_rules(&mim.model, found),
                );
                let locate = |finding: Finding| {
                    let origin = finding.instance.and_then(|id| mim.origins[id.index()]);
                    at_origin(arm, &mim.model, origin, finding)
                };
                found.extend(findings.into_iter().map(locate).chain(changes));
            }
            Some(mim)
        })?;
        report.count_made(&mim.model, 0);
        Ok(mim)
    }

    fn check_input(&self, arm: &Model, found: &mut Diagnostics) {
        if self.checks_output {
            let findings = broken_rules(arm, found).into_iter();
            found.extend(findings.map(|finding| at_instance(Severity::Warning, arm, finding)));
        }
    }
}
