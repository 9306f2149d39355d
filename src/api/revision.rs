//! Whether a model was read from the file that it is to be applied to.

use crate::diagnostic::Diagnostic;
use crate::diff::fingerprint;
use crate::format::text::revision;
use crate::model::Model;
use crate::source::Source;
use crate::translate::Provenance;

const DIFFERENT: &str = "different-base";

/// The `base` key decides, and else the `# base:` comment that version 0.1 wrote.
pub(super) fn check_base(
    arm: &Model,
    base: &Source,
    base_arm: &Model,
) -> Result<Provenance, Diagnostic> {
    let name = &base.name;
    let comment = || base_comment(&arm.source.as_ref()?.text);
    let (offset, message) = if let Some(stated) = &arm.head.base {
        if stated.text.eq_ignore_ascii_case(&revision(base)) {
            return Ok(Provenance::Certain);
        }
        let message = format!(
            "the model was made from a different base than {name}: another revision, or another \
             file. Run mim2arm on {name} and make the edit again. To apply the model all the \
             same, which undoes what {name} has gained since, delete this `base` key"
        );
        (stated.offset, message)
    } else if let Some((offset, stated)) = comment() {
        if stated == fingerprint(base_arm) {
            return Ok(Provenance::Certain);
        }
        let message = format!(
            "the model was made from a different base than {name}, or with other schemas or \
             tables, or by a version of stepmap that read the file otherwise. Run mim2arm on \
             {name} and make the edit again; `stepmap diff` of the file and the model lists what \
             differs. To apply all of those differences, delete this line"
        );
        (offset, message)
    } else {
        return Ok(Provenance::Unknown);
    };
    let place = arm.source.as_ref().map(|source| source.place(offset));
    Err(Diagnostic::error(DIFFERENT, message).at(place))
}

/// The offset and the hash of the comment. It is sought among all that lead the model, since an
/// editor may put its own first.
fn base_comment(text: &str) -> Option<(usize, u64)> {
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let comment = match line.trim() {
            "" | "---" => "",
            line => line.strip_prefix('#')?.trim_start(),
        };
        let digits = comment.strip_prefix("base:").map(str::trim);
        let digits = digits.filter(|it| it.len() == 16);
        if let Some(stated) = digits.and_then(|it| u64::from_str_radix(it, 16).ok()) {
            return Some((offset, stated));
        }
        offset += line.len();
    }
    None
}
