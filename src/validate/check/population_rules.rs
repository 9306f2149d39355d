//! The rules that look at many instances together: UNIQUE and global rules.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::Checker;
use super::budget::Account;
use super::plan::{Global, Title, Unique};
use crate::model::InstanceId;
use crate::validate::code::{Clause, Node, Query};
use crate::validate::eval::{Datum, Eval, Machine};

/// `None` if an attribute has no value, which makes the instance differ from all others.
fn fingerprint(machine: &mut Machine, rule: &Unique, id: InstanceId) -> Eval<Option<u64>> {
    let mut hash = 0;
    for &selector in &rule.attributes {
        let value = machine.attribute(&Datum::Instance(id), selector)?;
        if !value.exists() {
            return Ok(None);
        }
        hash = FxBuildHasher.hash_one((hash, value.fingerprint(&mut machine.meter)?));
    }
    Ok(Some(hash))
}

fn first_twin(
    machine: &mut Machine,
    rule: &Unique,
    id: InstanceId,
    others: &[InstanceId],
) -> Eval<Option<InstanceId>> {
    'others: for &other in others {
        machine.meter.spend(1)?;
        for &selector in &rule.attributes {
            let own = machine.attribute(&Datum::Instance(id), selector)?;
            let theirs = machine.attribute(&Datum::Instance(other), selector)?;
            if !own.is_same(&theirs, &mut machine.meter)? {
                continue 'others;
            }
        }
        return Ok(Some(other));
    }
    Ok(None)
}

impl<'a> Checker<'a> {
    pub fn unique_rule(&mut self, rule: &Unique) {
        let Title { name, text } = &rule.title;
        let mut hashed = Vec::new();
        for id in self.population.extent(rule.entity) {
            match self.metered(Account::Values, |machine| fingerprint(machine, rule, id)) {
                Err(fault) => self.not_evaluated(name, Some(id), &fault),
                Ok(_) if self.machine.doubt => self.outcome.rules_undecided += 1,
                Ok(Some(hash)) => hashed.push((hash, id)),
                Ok(None) => self.outcome.rules_checked += 1,
            }
        }
        hashed.sort_unstable();
        let mut distinct = Vec::new();
        for alike in hashed.chunk_by(|first, next| first.0 == next.0) {
            distinct.clear();
            for &(_, id) in alike {
                let twin = self.metered(Account::Values, |m| first_twin(m, rule, id, &distinct));
                self.outcome.rules_checked += usize::from(twin.is_ok());
                match twin {
                    Ok(None) => distinct.push(id),
                    Ok(Some(twin)) => {
                        let twin = self.model.mention(twin);
                        let message = format!("{name} is broken: {twin} has the same {text}");
                        self.report("unique-rule", Some(id), message);
                    }
                    Err(fault) => self.not_evaluated(name, Some(id), &fault),
                }
            }
        }
    }

    pub fn global_rule(&mut self, rule: &Global) {
        let account = Account::Global(rule.routine);
        if let Err(fault) = self.metered(account, |machine| machine.open_rule(rule.routine)) {
            self.not_evaluated(&rule.name, None, &fault);
            return;
        }
        let body_doubt = self.machine.doubt;
        let clauses = &self.program.routines[rule.routine.0 as usize].clauses;
        for (clause, title) in clauses.iter().zip(&rule.titles) {
            let mut culprits = Vec::new();
            let truth = match clause {
                Clause::Holds(condition) => self.metered(account, |m| m.truth(condition)),
                Clause::FindsNone(query) => (self.culprits(account, query, &mut culprits))
                    .map(|()| culprits.is_empty().into()),
            };
            self.machine.doubt |= body_doubt;
            if self.is_broken(truth, title, None) {
                if culprits.is_empty() {
                    culprits.push(None);
                }
                culprits.dedup();
                for culprit in culprits {
                    let message = format!("rule {} is broken: {}", title.name, title.text);
                    self.report("global-rule", culprit, message);
                }
            }
        }
    }

    /// Finds the members that a query certainly selects. Leaves doubt only if there is none.
    fn culprits(
        &mut self,
        account: Account,
        query: &'a Query,
        culprits: &mut Vec<Option<InstanceId>>,
    ) -> Eval<()> {
        let source = match self.metered(account, |machine| machine.evaluate(&query.source))? {
            Datum::Aggregate(source) => source,
            Datum::Indeterminate => return Ok(()),
            other => return other.mismatch("an aggregate for QUERY"),
        };
        let mut doubt = self.machine.doubt;
        // Unknown records may be missing from a population, but its members are certain.
        if doubt && !matches!(query.source, Node::Population(_)) {
            return Ok(());
        }
        for member in source.members.iter().filter(|member| member.exists()) {
            if self.metered(account, |m| m.selects(query, member))? && !self.machine.doubt {
                culprits.push(match *member {
                    Datum::Instance(id) => Some(id),
                    _ => None,
                });
            }
            doubt |= self.machine.doubt;
        }
        self.machine.doubt = doubt && culprits.is_empty();
        Ok(())
    }
}
