//! How many steps a rule may take. Each rule has an account, so that one costly evaluation is
//! possible and the sum over all instances stays linear in the size of the model.

use crate::model::Model;
use crate::validate::code::{Program, RoutineId};

/// An account holds at most this, and starts with it,
const RESERVE: i64 = 10_000_000;
/// and this for each instance and value of the model.
const RESERVE_PER_VALUE: i64 = 200;
/// What each evaluation pays in.
const INCOME: i64 = 50_000;
/// Likewise for each instance that a global rule looks at, since those often pair instances.
const GLOBAL_INCOME: i64 = 2_000_000;
/// Likewise once the account has run out.
const INCOME_AFTER_FAILURE: i64 = 500;

#[derive(Clone, Copy)]
pub(super) enum Account {
    Rule(RoutineId),
    Global(RoutineId),
    /// Reading and comparing the model's own values.
    Values,
}

pub(super) struct Budget {
    reserve: i64,
    /// For each routine and then for `Values`: its balance, and whether that ever ran out.
    accounts: Vec<(i64, bool)>,
}

impl Budget {
    pub fn new(model: &Model, program: &Program) -> Self {
        let values = model.len() + model.cells.len() + model.text.len() / 32;
        let reserve = RESERVE + RESERVE_PER_VALUE * values as i64;
        let accounts = vec![(reserve, false); program.routines.len() + 1];
        Self { reserve, accounts }
    }

    fn position(&self, account: Account) -> usize {
        match account {
            Account::Rule(routine) | Account::Global(routine) => routine.0 as usize,
            Account::Values => self.accounts.len() - 1,
        }
    }

    pub fn draw(&self, account: Account) -> i64 {
        match (self.accounts[self.position(account)], account) {
            ((balance, _), Account::Global(_)) => balance + GLOBAL_INCOME,
            ((balance, true), _) => balance + INCOME_AFTER_FAILURE,
            ((balance, false), _) => balance + INCOME,
        }
    }

    pub fn settle(&mut self, account: Account, steps_left: i64) {
        let position = self.position(account);
        let (balance, ran_out) = &mut self.accounts[position];
        *balance = steps_left.clamp(0, self.reserve);
        *ran_out |= steps_left < 0;
    }
}
