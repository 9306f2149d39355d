//! The extension module of the Python package: a thin layer over `stepmap::Document`.

mod convert;
mod errors;
mod model;
mod object;
mod shared;

use std::path::PathBuf;

use pyo3::prelude::*;
use stepmap::{Builder, Report};

#[pyfunction]
fn load(
    py: Python,
    path: Option<PathBuf>,
    modules: Vec<String>,
    libraries: Vec<PathBuf>,
    builtin: bool,
    encoding: Option<String>,
) -> PyResult<model::Model> {
    let mut options = Builder::default().builtin(builtin);
    options = modules.iter().fold(options, Builder::modules);
    options = libraries.into_iter().fold(options, Builder::library);
    options = encoding.into_iter().fold(options, Builder::encoding);
    let document = shared::long(py, || match path {
        Some(path) => options.open(path),
        None => options.create(),
    })?;
    Ok(model::Model(shared::Shared::new(document)))
}

#[pyfunction]
fn catalogue(py: Python, libraries: Vec<PathBuf>) -> PyResult<Bound<PyAny>> {
    let options = libraries
        .into_iter()
        .fold(Builder::default(), Builder::library);
    let catalogue = shared::long(py, || Ok(options.catalogue(&mut Report::default())?))?;
    convert::from_json(py, serde_json::to_vec(&catalogue).map_err(Into::into))
}

#[pymodule]
fn _stepmap(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<model::Model>()?;
    module.add_class::<object::Object>()?;
    module.add_function(wrap_pyfunction!(load, module)?)?;
    module.add_function(wrap_pyfunction!(catalogue, module)?)
}
