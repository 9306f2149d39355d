//! `stepmap.Model`.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyList};
use stepmap::{Document, Error, Missing, ObjectId, Query, Table, TreeOptions};

use crate::convert::{from_json, to_rows, to_value};
use crate::errors;
use crate::object::Object;
use crate::shared::Shared;

/// The ARM objects of a file, from `stepmap.open` or `stepmap.new`.
///
/// `model["part_7"]` is the object with that label. Iterating gives every object.
#[pyclass(frozen, module = "stepmap")]
pub struct Model(pub Shared);

impl Model {
    fn objects(
        &self,
        py: Python,
        find: impl FnOnce(&Document) -> Result<Vec<ObjectId>, Error> + Send,
    ) -> PyResult<Vec<Object>> {
        let ids = self.0.read(py, find)?.into_iter();
        Ok(ids.map(|id| Object::new(&self.0, id)).collect())
    }

    fn rows<'py>(
        &self,
        py: Python<'py>,
        make: impl FnOnce(&Document) -> Result<Table, Error> + Send,
    ) -> PyResult<Bound<'py, PyAny>> {
        let json = |document: &Document| make(document).map(|it| written(|out| it.write_json(out)));
        from_json(py, self.0.read_long(py, json)?)
    }
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write(&mut bytes).map(|()| bytes)
}

#[pymethods]
impl Model {
    /// The warnings and notes of all calls so far that did not fail.
    #[getter]
    fn diagnostics<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        errors::diagnostics(py, &self.0.read(py, |it| Ok(it.diagnostics()))?)
    }

    /// The objects of an entity and of its subtypes.
    fn by_type(&self, py: Python, entity: &str) -> PyResult<Vec<Object>> {
        self.objects(py, |it| Ok(it.by_type(entity)?.map(|it| it.id()).collect()))
    }

    /// Adds an object, which must get all its mandatory values here.
    #[pyo3(signature = (entity, /, **values))]
    fn add(&self, py: Python, entity: &str, values: Option<&Bound<PyDict>>) -> PyResult<Object> {
        let (mut names, mut converted) = (Vec::<String>::new(), Vec::new());
        for (name, value) in values.into_iter().flatten() {
            names.push(name.extract()?);
            converted.push(to_value(&value, 0)?);
        }
        let values = names.iter().map(String::as_str).zip(converted);
        let id = self.0.write(py, |document| document.add(entity, values))?;
        Ok(Object::new(&self.0, id))
    }

    /// The objects that refer to one.
    fn referrers(&self, py: Python, object: &Object) -> PyResult<Vec<Object>> {
        self.objects(py, |document| {
            let referrers = document.object(object.id)?.referrers();
            Ok(referrers.into_iter().map(|it| it.id()).collect())
        })
    }

    /// Removes objects that nothing else refers to.
    #[pyo3(signature = (*objects))]
    fn remove(&self, py: Python, objects: Vec<Bound<Object>>) -> PyResult<()> {
        let ids: Vec<ObjectId> = objects.iter().map(|it| it.get().id).collect();
        self.0.write(py, |document| document.remove_all(&ids))
    }

    /// A dict for each row of a view such as "parts", or for each object of an entity.
    ///
    /// `columns` picks columns, or attribute paths such as "of_product.name". `where` is an
    /// EXPRESS expression that a row must meet.
    #[pyo3(signature = (subject, columns = None, r#where = None))]
    fn table<'py>(
        &self,
        py: Python<'py>,
        subject: &str,
        columns: Option<&Bound<PyAny>>,
        r#where: Option<String>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let mut query = r#where.into_iter().fold(Query::new(subject), Query::filter);
        if let Some(columns) = columns {
            query = match columns.extract::<String>() {
                Ok(list) => query.columns(list.split(',').map(str::trim)),
                Err(_) => {
                    let names = columns.try_iter()?.map(|name| name?.extract::<String>());
                    query.columns(names.collect::<PyResult<Vec<_>>>()?)
                }
            };
        }
        self.rows(py, |document| document.table(query))
    }

    /// The bill of materials: a dict for each leaf part version, with its quantity.
    ///
    /// `follow` opens the files of external parts, below the folder of this one.
    #[pyo3(signature = (*, follow = false))]
    fn bom<'py>(&self, py: Python<'py>, follow: bool) -> PyResult<Bound<'py, PyAny>> {
        self.rows(py, |it| it.bom_with(TreeOptions::default().follow(follow)))
    }

    /// The roots of assemblies, breakdowns and locations, each a dict with its "children".
    ///
    /// `follow` opens the files of external parts, below the folder of this one.
    #[pyo3(signature = (*, follow = false))]
    fn tree<'py>(&self, py: Python<'py>, follow: bool) -> PyResult<Bound<'py, PyAny>> {
        let options = TreeOptions::default().follow(follow);
        let json = |document: &Document| {
            document
                .tree_with(options)
                .map(|it| written(|out| it.write_json(out)))
        };
        from_json(py, self.0.read_long(py, json)?)
    }

    /// Makes rows of a view true: each updates the object with its key, or makes it.
    ///
    /// `rows` are dicts, or a pandas DataFrame. A missing key changes nothing, and `None` clears
    /// a value. `delete_missing` removes the view's other rows. A bad row means that nothing
    /// changes. Gives how many rows were added, changed, unchanged and removed.
    #[pyo3(signature = (view, rows, *, delete_missing = false))]
    fn apply(
        &self,
        view: &str,
        rows: &Bound<PyAny>,
        delete_missing: bool,
    ) -> PyResult<BTreeMap<&'static str, usize>> {
        let missing = if delete_missing {
            Missing::Delete
        } else {
            Missing::Keep
        };
        let (py, rows) = (rows.py(), to_rows(rows)?);
        let tally = self.0.write_long(py, |it| it.apply(view, rows, missing))?;
        Ok(BTreeMap::from([
            ("added", tally.added),
            ("changed", tally.changed),
            ("unchanged", tally.unchanged),
            ("removed", tally.removed),
        ]))
    }

    /// What differs from this model to another: a dict for each object.
    fn diff<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Bound<'py, PyAny>> {
        let changes = self.0.read_both(&other.0, py, Document::diff)?;
        from_json(py, serde_json::to_vec(&changes).map_err(Into::into))
    }

    /// Raises `Error` if the objects break any rule of the ARM.
    fn validate(&self, py: Python) -> PyResult<()> {
        self.0.read_long(py, Document::validate)
    }

    /// Writes YAML or JSON if the name says so, else Part 21.
    ///
    /// A Part 21 file that was opened is edited: all else in it stays byte for byte.
    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        self.0.read_long(py, |document| document.save(path))
    }

    fn __getitem__(&self, py: Python, label: &str) -> PyResult<Object> {
        let id = self.0.read(py, |it| Ok(it.by_label(label)?.id()))?;
        Ok(Object::new(&self.0, id))
    }

    fn __contains__(&self, py: Python, item: &Bound<PyAny>) -> PyResult<bool> {
        let id = item.cast::<Object>().ok().map(|it| it.get().id);
        let label = item.extract::<String>().ok();
        self.0.read(py, |document| {
            let has_label = label.is_some_and(|it| document.by_label(&it).is_ok());
            Ok(has_label || id.is_some_and(|it| document.object(it).is_ok()))
        })
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let all = self.objects(py, |it| Ok(it.objects().map(|it| it.id()).collect()))?;
        PyList::new(py, all)?.try_iter()
    }

    fn __len__(&self, py: Python) -> PyResult<usize> {
        self.0.read(py, |document| Ok(document.len()))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        self.0.read(py, |document| {
            let name = document.name().map(|it| format!(" of {it}"));
            Ok(format!(
                "<stepmap.Model{}, {} objects>",
                name.unwrap_or_default(),
                document.len()
            ))
        })
    }
}
