//! Thins out diagnostics that come in great numbers.

use rustc_hash::FxHashMap;
use stepmap::{Diagnostic, Severity};

/// How many of a crowd are shown.
const FIRST_FEW: usize = 10;
/// A code is a crowd at this many times the limit, however its messages differ.
const KINDS_OF_A_CODE: usize = 4;

/// The diagnostics to show, in order, each with the number of like ones that it stands for too.
pub(super) fn thin_out(all: &[Diagnostic], most: Option<usize>) -> Vec<(&Diagnostic, usize)> {
    let each = all.iter().map(|diagnostic| (diagnostic, 0)).collect();
    let Some(most) = most.filter(|&most| all.len() > most) else {
        return each;
    };
    let kind = |it: &Diagnostic| -> (Severity, &str) { (it.severity(), it.code()) };
    let few = thin_by(each, most, FIRST_FEW, |it| {
        (kind(it), skeleton(it.message()))
    });
    thin_by(few, KINDS_OF_A_CODE * most, most, kind)
}

/// Of each group of more than `most`, keeps the first `kept`.
fn thin_by<'a, Key: Eq + std::hash::Hash>(
    all: Vec<(&'a Diagnostic, usize)>,
    most: usize,
    kept: usize,
    key: impl Fn(&'a Diagnostic) -> Key,
) -> Vec<(&'a Diagnostic, usize)> {
    let mut groups: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
    for (index, (diagnostic, _)) in all.iter().enumerate() {
        groups.entry(key(diagnostic)).or_default().push(index);
    }
    let mut shown: Vec<_> = all.into_iter().map(Some).collect();
    for group in groups.values().filter(|group| group.len() > most) {
        let hidden = group[kept..]
            .iter()
            .filter_map(|&index| shown[index].take());
        let count: usize = hidden.map(|(_, more)| 1 + more).sum();
        if let Some((_, more)) = &mut shown[group[kept - 1]] {
            *more += count;
        }
    }
    shown.into_iter().flatten().collect()
}

/// A hash of a message without its numbers and quotations. The digits in `WR2` count.
fn skeleton(message: &str) -> u64 {
    let (mut hash, mut is_in_word) = (0u64, false);
    let mut bytes = message.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'`' | b'"' | b'\'' if !is_in_word => _ = bytes.find(|&end| end == byte),
            b'0'..=b'9' if !is_in_word => {}
            _ => {
                hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
                is_in_word = byte.is_ascii_alphanumeric() || !byte.is_ascii();
            }
        }
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::*;

    fn thinned(messages: impl Iterator<Item = String>) -> Vec<(String, usize)> {
        let all: Vec<_> = messages
            .map(|it| Diagnostic::new(Severity::Error, "code", it))
            .collect();
        let shown = thin_out(&all, Some(50)).into_iter();
        shown
            .map(|(it, more)| (it.message().to_owned(), more))
            .collect()
    }

    #[test]
    fn a_rare_rule_is_not_hidden_by_a_common_one() {
        let common = (0..1000).map(|n| format!("#{n} `label {n}` breaks WR1"));
        let shown = thinned(common.chain(["#7 `x` breaks WR2".to_owned()]));
        assert_eq!(shown.len(), 11);
        assert_eq!(shown[9], ("#9 `label 9` breaks WR1".to_owned(), 990));
        assert_eq!(shown[10], ("#7 `x` breaks WR2".to_owned(), 0));
    }

    #[test]
    fn messages_that_all_differ_are_counted_by_their_code() {
        let shown = thinned((0..1000).map(|n| format!("no type{n}")));
        assert_eq!((shown.len(), shown[49].1), (50, 950));
    }
}
