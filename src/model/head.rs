//! What a model says of where it came from.

/// The top-level keys of YAML and JSON that are about the model as a whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Head {
    /// The revision of the Part 21 file that the model was read from.
    pub base: Option<Stated>,
    /// Modules and sets of modules. None stands for `core`.
    pub modules: Vec<Stated>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stated {
    pub text: String,
    /// Where it stands in the model's source; 0 if it was not read from there.
    pub offset: usize,
}

impl From<String> for Stated {
    fn from(text: String) -> Self {
        Self { text, offset: 0 }
    }
}
