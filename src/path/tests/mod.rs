mod compiling;
mod corpus;
mod parsing;

use super::*;
use crate::diagnostic::Diagnostic;
use crate::express::{Builtins, Dictionary, load};
use crate::source::{Snippet, Source};

fn snippet(text: &str) -> Snippet {
    Snippet {
        text: text.into(),
        place: Source::new("path", text).place(0),
    }
}

fn dictionary(schema: &str) -> Dictionary {
    let given = [Source::new("schema", schema)];
    load(&given, &[], Builtins::Imported, &mut Vec::new())
}

fn compile_from(mim: &Dictionary, start: &Position, text: &str) -> Result<Compiled, Diagnostic> {
    let scope = Scope {
        mim,
        admits: &|_, _| None,
        remark: &drop,
        companions: &[],
        is_constraint: false,
        drops_branches: false,
        expected: &[],
        template: &|_, _| None,
    };
    let text = snippet(text);
    compile(scope, &text, &parse(&text)?, start)
}
