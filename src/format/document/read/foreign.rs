//! Files that are given in place of a model, and that YAML would only call bad syntax.

use crate::format::document::syntax::Fault;

pub(super) fn recognise(text: &str) -> Option<Fault> {
    let body = text.trim_start();
    let opens_with = |word: &str| {
        let start = body.get(..word.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let (code, what) = if body.is_empty() {
        ("empty-input", "empty: it holds no model")
    } else if opens_with("version https://git-lfs") {
        (
            "lfs-pointer",
            "a Git LFS pointer, not the model itself; `git lfs pull` fetches that",
        )
    } else if opens_with("<!doctype html") || opens_with("<html") {
        (
            "not-a-model",
            "an HTML page, not a model; a download may have failed",
        )
    } else if opens_with("<") && !opens_with("<<") {
        (
            "xml-input",
            "XML, which is not read; a model is Part 21, YAML or JSON",
        )
    } else if opens_with("schema ") || opens_with("(*") {
        (
            "not-a-model",
            "an EXPRESS schema, not a model; --arm-schema and --mim-schema load one",
        )
    } else if body.bytes().take(1024).any(|byte| byte == 0) {
        ("not-a-model", "binary, not Part 21, YAML or JSON")
    } else {
        return None;
    };
    let offset = if body.is_empty() {
        0
    } else {
        text.len() - body.len()
    };
    Some(Fault::new(code, offset, format!("the file is {what}")))
}
