//! Bytes to text: the one place that unpacks and decodes any input.

use std::sync::Arc;

use encoding_rs::Encoding;

use super::Limits;
use crate::diagnostic::Diagnostics;
use crate::source::Source;

/// `None` comes with an error.
pub(crate) fn decode(
    _name: &str,
    _bytes: Vec<u8>,
    _encoding: Option<&'static Encoding>,
    _limits: Limits,
    _diagnostics: &mut Diagnostics,
) -> Option<Arc<Source>> {
    todo!()
}
