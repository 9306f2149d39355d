//! Diagnostics and errors as the classes of `stepmap._errors`.

use pyo3::prelude::*;
use stepmap::{Diagnostic, Error};

fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("stepmap._errors")?.getattr(name)
}

pub fn diagnostics<'py>(py: Python<'py>, all: &[Diagnostic]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let class = class(py, "Diagnostic")?;
    let make = |it: &Diagnostic| {
        let severity = it.severity().to_string();
        class.call1((
            severity,
            it.code(),
            it.message(),
            it.file(),
            it.line(),
            it.column(),
        ))
    };
    all.iter().map(make).collect()
}

pub fn raise(py: Python, error: &Error) -> PyErr {
    let name = match error.code() {
        "unknown-attribute" => "UnknownAttribute",
        "unknown-label" => "UnknownLabel",
        _ => "Error",
    };
    let make =
        || class(py, name)?.call1((error.to_string(), diagnostics(py, error.diagnostics())?));
    make().map_or_else(|failure| failure, PyErr::from_value)
}

/// For a fault that only this layer sees.
pub fn fault(py: Python, code: &str, message: &str) -> PyErr {
    let make = || {
        let diagnostic = class(py, "Diagnostic")?.call1(("error", code, message))?;
        class(py, "Error")?.call1((diagnostic.str()?, [diagnostic]))
    };
    make().map_or_else(|failure| failure, PyErr::from_value)
}
