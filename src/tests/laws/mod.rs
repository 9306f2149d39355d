//! Random models, held to the two laws: a model comes back from its MIM, and an edited model comes
//! back from its patched base. `STEPMAP_SEEDS` sets how many seeds each test tries.

mod edits;
mod from_mim;
mod lossless;
mod population;
mod protocol;
mod round_trip;

use std::sync::LazyLock;

use crate::{Diagnostic, Format, Model, Report, Severity, Translator};

/// It neither reads back nor runs rules, so its warnings are those of the translation alone.
static QUIET: LazyLock<Translator> = LazyLock::new(|| translator(false));
static CHECKING: LazyLock<Translator> = LazyLock::new(|| translator(true));

fn translator(validates: bool) -> Translator {
    let builder = Translator::builder().validate(validates).timestamp(0);
    builder.build(&mut Report::default()).unwrap()
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("STEPMAP_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

fn written(translator: &Translator, model: &Model, format: Format) -> String {
    let mut bytes = Vec::new();
    translator.write(model, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn complaints(report: &Report) -> Vec<&Diagnostic> {
    let all = report.diagnostics().iter();
    all.filter(|found| found.severity() > Severity::Note)
        .collect()
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
