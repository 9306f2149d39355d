//! Rows and fills that are meant for the files of some schemas only.

use super::Origin;

/// How well something suits the schema of a file. The least is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Suitability {
    /// It names the schema.
    Preferred,
    Allowed,
    /// It is for other schemas.
    Excluded,
}

impl Suitability {
    /// `schemas` has beginnings of schema names. One after `!` is excluded.
    pub fn of(schemas: &[String], file_schema: &str) -> Self {
        let names = |start: &str| {
            let own = file_schema.get(..start.len());
            own.is_some_and(|own| own.eq_ignore_ascii_case(start))
        };
        let mut wanted = schemas
            .iter()
            .filter(|own| !own.starts_with('!'))
            .peekable();
        let mut unwanted = schemas.iter().filter_map(|own| own.strip_prefix('!'));
        match wanted.peek() {
            _ if unwanted.any(names) => Self::Excluded,
            None => Self::Allowed,
            Some(_) => match wanted.any(|own| names(own)) {
                true => Self::Preferred,
                false => Self::Excluded,
            },
        }
    }
}

impl Origin {
    pub fn suitability(&self, file_schema: &str) -> Suitability {
        Suitability::of(&self.schemas, file_schema)
    }
}

#[cfg(test)]
mod tests {
    use super::Suitability::{self, Allowed, Excluded, Preferred};

    #[test]
    fn a_name_prefers_its_schemas_and_excludes_the_others() {
        let of = |schemas: &[&str], file| {
            Suitability::of(&Vec::from_iter(schemas.iter().map(|&own| own.into())), file)
        };
        assert_eq!(of(&[], "ANY"), Allowed);
        assert_eq!(of(&["ap242"], "AP242_MIM_LF"), Preferred);
        assert_eq!(of(&["AP242"], "AP2"), Excluded);
        assert_eq!(of(&["!AP242"], "AP242_MIM_LF"), Excluded);
        assert_eq!(of(&["!AP242"], "AP239"), Allowed);
        assert_eq!(of(&["AP2", "!AP242"], "AP242"), Excluded);
    }
}
