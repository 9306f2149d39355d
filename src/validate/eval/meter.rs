//! The limits on one evaluation, and how it fails.

/// How deep calls and derived attributes may nest.
pub(super) const MAX_CALL_DEPTH: usize = 10_000;
/// How deep computed aggregates and entity values may nest. Dropping one recurses.
pub(super) const MAX_VALUE_DEPTH: u16 = 256;
/// By how many members or bytes a computed value may exceed the whole model.
const SPARE_SIZE: usize = 4_000_000;

/// Why a rule cannot be evaluated. Boxed twice, to keep a `Result` as small as its value.
#[derive(Clone, Debug)]
#[allow(clippy::box_collection)]
pub(in crate::validate) struct Fault(pub Box<String>);

pub(in crate::validate) type Eval<T> = Result<T, Fault>;

#[cold]
pub(super) fn fault<T>(cause: impl Into<String>) -> Eval<T> {
    Err(Fault(Box::new(cause.into())))
}

pub(in crate::validate) struct Meter {
    /// Negative once the steps have run out.
    pub steps_left: i64,
    max_size: usize,
}

impl Meter {
    pub(super) fn new(model_size: usize) -> Self {
        Self {
            steps_left: 0,
            max_size: model_size + SPARE_SIZE,
        }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Eval<()> {
        self.steps_left -= steps as i64;
        if self.steps_left < 0 {
            return fault("it takes more steps than the limit");
        }
        Ok(())
    }

    /// Pays for copying or comparing text.
    #[inline]
    pub(super) fn spend_on_text(&mut self, text: &str) -> Eval<()> {
        self.spend(text.len() / 32)
    }

    pub(super) fn allow_size(&self, size: usize) -> Eval<()> {
        if size > self.max_size {
            return fault("it computes a value that is larger than the limit");
        }
        Ok(())
    }
}
