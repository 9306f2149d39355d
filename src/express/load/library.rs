//! What a library's schemas need and cannot have. Their imports reach far, so one missing schema
//! costs only the declarations that depend on it.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::listing;
use crate::diagnostic::Diagnostic;
use crate::express::syntax::{Content, Declaration, SchemaSyntax};
use crate::source::Source;

/// The given schemas that come from libraries.
#[derive(Clone, Default)]
pub(crate) struct FromLibraries {
    pub sources: Vec<Arc<Source>>,
    /// What the library's editions of the built-in modules declare, in lower case.
    pub shadowed: FxHashSet<String>,
}

#[derive(Default)]
pub(super) struct Gaps {
    libraries: FromLibraries,
    lacks_schemas: bool,
    /// The names that are needed and nowhere declared.
    lacking: BTreeSet<String>,
    /// The entities that lack a supertype, in lower case.
    dropped: BTreeSet<String>,
}

impl Gaps {
    /// Drops the entities that lack a supertype, since the order of their values is unknown.
    pub fn of(libraries: &FromLibraries, schemas: &mut [SchemaSyntax]) -> Self {
        let mut gaps = Self {
            libraries: libraries.clone(),
            ..Self::default()
        };
        if libraries.sources.is_empty() {
            return gaps;
        }
        let lower = |name: &str| name.to_ascii_lowercase();
        let loaded: FxHashSet<String> = schemas.iter().map(|it| lower(&it.name)).collect();
        let interfaces = || schemas.iter().flat_map(|schema| &schema.interfaces);
        gaps.lacks_schemas = interfaces().any(|it| !loaded.contains(&lower(&it.schema.text)));
        let renames = interfaces().flat_map(|it| &it.names).flat_map(|it| &it.1);
        let declarations = schemas.iter().flat_map(|schema| &schema.declarations);
        let names = declarations.map(|it| &it.name).chain(renames);
        let declared: FxHashSet<String> = names.map(|name| lower(&name.text)).collect();
        loop {
            let count = gaps.dropped.len();
            for schema in schemas.iter_mut() {
                if gaps.covers(&schema.place.source) {
                    (schema.declarations).retain(|it| !gaps.drops(it, &declared));
                }
            }
            if gaps.dropped.len() == count {
                return gaps;
            }
        }
    }

    fn drops(&mut self, declaration: &Declaration, declared: &FxHashSet<String>) -> bool {
        let Content::Entity(entity) = &declaration.content else {
            return false;
        };
        let is_dropped = entity.supertypes.iter().any(|supertype| {
            let key = supertype.text.to_ascii_lowercase();
            self.dropped.contains(&key) || !declared.contains(&key) && self.excuses(&key, true)
        });
        (self.dropped).extend(is_dropped.then(|| declaration.name.text.to_ascii_lowercase()));
        is_dropped
    }

    pub fn covers(&self, source: &Arc<Source>) -> bool {
        (self.libraries.sources.iter()).any(|own| Arc::ptr_eq(own, source))
    }

    /// Whether a library's schema is not to blame that a name, in lower case, is unknown.
    pub fn excuses(&mut self, name: &str, is_needed: bool) -> bool {
        if self.dropped.contains(name) {
            return true;
        }
        let is_excused = self.lacks_schemas || self.libraries.shadowed.contains(name);
        self.lacking
            .extend((is_excused && is_needed).then(|| name.to_owned()));
        is_excused
    }

    /// Whether an attribute or a supertype may be missing through no fault of a schema.
    pub fn has_any(&self) -> bool {
        !self.lacking.is_empty() || !self.libraries.shadowed.is_empty()
    }

    pub fn note(self) -> Option<Diagnostic> {
        let shadowed = &self.libraries.shadowed;
        let is_shadowed = self.lacking.iter().any(|name| shadowed.contains(name));
        let [lacking, dropped] = [self.lacking, self.dropped].map(Vec::from_iter);
        lacking.first()?;
        let mut message = format!(
            "no loaded schema declares {}; an attribute of such a type takes any value",
            listing(&lacking)
        );
        if !dropped.is_empty() {
            message += &format!(", and these subtypes are left out: {}", listing(&dropped));
        }
        if is_shadowed {
            message += "; --no-builtin takes the library's modules, which declare more";
        }
        Some(Diagnostic::note("missing-declaration", message))
    }
}
