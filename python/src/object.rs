//! `stepmap.Object`.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use stepmap::{Document, ObjectId, Value};

use crate::convert::{to_python, to_value};
use crate::shared::Shared;

/// An ARM object. Its attributes are those of the schema, and setting one checks it at once.
///
/// A reference is an `Object`, an aggregate a list, and an absent value `None`. A plain value in
/// a select stands under its type, as `{"length_measure": 5.0}`. A list is a copy: assign it again
/// to change it. `object["name"]` reaches an attribute of any name.
#[pyclass(frozen, module = "stepmap")]
pub struct Object {
    owner: Shared,
    pub id: ObjectId,
}

impl Object {
    pub fn new(owner: &Shared, id: ObjectId) -> Self {
        let owner = owner.clone();
        Self { owner, id }
    }

    fn read<T: Send>(
        &self,
        py: Python,
        look: impl FnOnce(stepmap::Object) -> T + Send,
    ) -> PyResult<T> {
        self.owner
            .read(py, |document| Ok(look(document.object(self.id)?)))
    }

    fn attributes(&self, py: Python) -> PyResult<Vec<(String, Value)>> {
        self.read(py, |it| {
            it.attributes()
                .map(|(name, value)| (name.to_owned(), value))
                .collect()
        })
    }
}

#[pymethods]
impl Object {
    /// Its name in the model: `part_7` is the Part of record #7.
    #[getter]
    fn label(&self, py: Python) -> PyResult<String> {
        self.read(py, |it| it.label().to_owned())
    }

    /// Its entity; those of a complex object are joined with "+".
    #[getter(r#type)]
    fn type_name(&self, py: Python) -> PyResult<String> {
        self.read(py, |it| it.type_name().to_owned())
    }

    /// Whether it is of an entity or of a subtype of that.
    fn is_a(&self, py: Python, entity: &str) -> PyResult<bool> {
        self.read(py, |it| it.is_a(entity))
    }

    /// Its attributes by name, in the order of the schema.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let all = PyDict::new(py);
        for (name, value) in self.attributes(py)? {
            all.set_item(name, to_python(py, value, &self.owner)?)?;
        }
        Ok(all)
    }

    fn __getattr__<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
        // Python and its tools probe for these, also on an object that has been removed.
        if name.starts_with('_') {
            return Err(pyo3::exceptions::PyAttributeError::new_err(name.to_owned()));
        }
        self.__getitem__(py, name)
    }

    fn __getitem__<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
        let value = self
            .owner
            .read(py, |document| document.object(self.id)?.get(name))?;
        to_python(py, value, &self.owner)
    }

    fn __setattr__(&self, name: &str, value: &Bound<PyAny>) -> PyResult<()> {
        self.__setitem__(name, value)
    }

    fn __setitem__(&self, name: &str, value: &Bound<PyAny>) -> PyResult<()> {
        let (py, value) = (value.py(), to_value(value, 0)?);
        self.owner
            .write(py, |document| document.set(self.id, name, value))
    }

    fn __delattr__(&self, py: Python, name: &str) -> PyResult<()> {
        self.owner
            .write(py, |document| document.set(self.id, name, Value::Absent))
    }

    /// Its attributes, and the members that every object has.
    fn __dir__(&self, py: Python) -> Vec<String> {
        let own = self.attributes(py).unwrap_or_default().into_iter();
        let common = ["is_a", "label", "to_dict", "type"].map(str::to_owned);
        own.map(|(name, _)| name).chain(common).collect()
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        self.owner.read(py, |document| {
            let Ok(object) = document.object(self.id) else {
                return Ok("<removed stepmap.Object>".to_owned());
            };
            let given = object.attributes().filter(|it| it.1 != Value::Absent);
            let fields = given.map(|(name, value)| format!(" {name}={}", show(document, &value)));
            Ok(format!("<{object:?}{}>", fields.collect::<String>()))
        })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.id == other.id
    }

    fn __hash__(&self) -> u64 {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
        BuildHasherDefault::<DefaultHasher>::default().hash_one(self.id)
    }
}

/// Short, and with a label for each reference.
fn show(document: &Document, value: &Value) -> String {
    const MEMBERS: usize = 4;
    const CHARACTERS: usize = 60;
    match value {
        Value::Boolean(truth) => if *truth { "True" } else { "False" }.to_owned(),
        Value::Unknown => "'unknown'".to_owned(),
        Value::Integer(number) => number.to_string(),
        Value::Real(number) => format!("{number:?}"),
        Value::Text(text) | Value::Item(text) | Value::Binary(text) => {
            let start: String = text.chars().take(CHARACTERS).collect();
            let rest = if start.len() < text.len() { "..." } else { "" };
            format!("'{}{rest}'", start.escape_debug())
        }
        Value::Object(id) => document.object(*id).map_or("?", |it| it.label()).to_owned(),
        Value::List(members) => {
            let shown = members.iter().take(MEMBERS).map(|it| show(document, it));
            let rest = (members.len() > MEMBERS).then(|| "...".to_owned());
            format!("[{}]", shown.chain(rest).collect::<Vec<_>>().join(", "))
        }
        Value::Typed(name, inner) => format!("{{'{name}': {}}}", show(document, inner)),
        _ => "None".to_owned(),
    }
}
