//! Python's values to the library's, and back.

use std::io;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict, PyFloat, PyString};
use stepmap::{Cell, Row, Value};

use crate::errors::fault;
use crate::object::Object;
use crate::shared::Shared;

/// Also stops at a list that holds itself.
const MAX_DEPTH: usize = 64;

pub fn to_python<'py>(
    py: Python<'py>,
    value: Value,
    owner: &Shared,
) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::Boolean(truth) => truth.into_bound_py_any(py),
        Value::Unknown => "unknown".into_bound_py_any(py),
        Value::Integer(number) => number.into_bound_py_any(py),
        Value::Real(number) => number.into_bound_py_any(py),
        Value::Text(text) | Value::Item(text) | Value::Binary(text) => text.into_bound_py_any(py),
        Value::Object(id) => Object::new(owner, id).into_bound_py_any(py),
        Value::List(members) => {
            let members = members.into_iter().map(|it| to_python(py, it, owner));
            members.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Value::Typed(name, inner) => {
            let typed = PyDict::new(py);
            typed.set_item(name, to_python(py, *inner, owner)?)?;
            Ok(typed.into_any())
        }
        _ => Ok(py.None().into_bound(py)),
    }
}

pub fn to_value(given: &Bound<PyAny>, depth: usize) -> PyResult<Value> {
    let py = given.py();
    if depth > MAX_DEPTH {
        return Err(fault(py, "too-deep", "the value nests too deep"));
    }
    if let Some(value) = simple(given)? {
        return Ok(value);
    }
    if let Ok(object) = given.cast::<Object>() {
        return Ok(Value::Object(object.get().id));
    }
    if let Ok(typed) = given.cast::<PyDict>() {
        let only = typed.iter().next().filter(|_| typed.len() == 1);
        let Some((name, inner)) = only else {
            let message = "a dict is a value under its type, as {'length_measure': 5.0}";
            return Err(fault(py, "wrong-type", message));
        };
        let inner = Box::new(to_value(&inner, depth + 1)?);
        return Ok(Value::Typed(name.str()?.to_string(), inner));
    }
    let is_bytes = given.is_instance_of::<PyBytes>() || given.is_instance_of::<PyByteArray>();
    match given.try_iter() {
        Ok(members) if !is_bytes => {
            let members = members.map(|member| to_value(&member?, depth + 1));
            Ok(Value::List(members.collect::<PyResult<_>>()?))
        }
        _ => Err(refusal(given)),
    }
}

/// Numbers of other libraries, such as NumPy's, count too.
fn simple(given: &Bound<PyAny>) -> PyResult<Option<Value>> {
    Ok(Some(if given.is_none() {
        Value::Absent
    } else if given.is_instance_of::<PyString>() {
        let text = given.extract();
        Value::Text(text.map_err(|_| fault(given.py(), "wrong-type", "the string is not Unicode"))?)
    } else if given.is_instance_of::<PyFloat>() {
        Value::Real(given.extract()?)
    } else if given.is_instance_of::<Object>() || given.len().is_ok() {
        return Ok(None);
    } else if let Ok(truth) = given.extract::<bool>() {
        Value::Boolean(truth)
    } else if let Ok(number) = given.extract() {
        Value::Integer(number)
    } else if let Ok(number) = given.extract() {
        Value::Real(number)
    } else {
        return Ok(None);
    }))
}

fn refusal(given: &Bound<PyAny>) -> PyErr {
    let kind = given.get_type().name().map(|it| it.to_string());
    let message = format!(
        "a value of type {} cannot be used here",
        kind.unwrap_or_default()
    );
    fault(given.py(), "wrong-type", &message)
}

/// From dicts, or from a data frame.
pub fn to_rows(rows: &Bound<PyAny>) -> PyResult<Vec<Row>> {
    let rows = match rows.hasattr("columns")? && rows.hasattr("to_dict")? {
        true => rows.call_method1("to_dict", ("records",))?,
        false => rows.clone(),
    };
    let row = |row: PyResult<Bound<PyAny>>| -> PyResult<Row> {
        let row = row?;
        let not_a_row = |_| fault(row.py(), "wrong-type", "each row must be a dict");
        let items = row.call_method0("items").map_err(not_a_row)?.try_iter()?;
        let cell = |item: PyResult<Bound<PyAny>>| {
            let (column, value): (Bound<PyAny>, Bound<PyAny>) = item?.extract()?;
            Ok((column.str()?.to_string(), to_cell(&value)?))
        };
        items.map(cell).collect()
    };
    rows.try_iter()?.map(row).collect()
}

fn to_cell(given: &Bound<PyAny>) -> PyResult<Cell> {
    Ok(match simple(given)? {
        Some(Value::Absent) => Cell::Empty,
        // As a data frame has an empty cell.
        Some(Value::Real(number)) if number.is_nan() => Cell::Empty,
        Some(Value::Real(number)) if number.is_finite() => Cell::Number(number),
        Some(Value::Real(_)) => {
            return Err(fault(given.py(), "not-finite", "a number must be finite"));
        }
        Some(Value::Integer(number)) if number.unsigned_abs() < 1 << 53 => {
            Cell::Number(number as f64)
        }
        Some(Value::Integer(number)) => Cell::text(number.to_string()),
        Some(Value::Boolean(truth)) => Cell::Truth(truth),
        Some(Value::Text(text)) => Cell::text(text),
        _ if given.hasattr("isoformat")? => {
            Cell::text(given.call_method0("isoformat")?.to_string())
        }
        _ => return Err(refusal(given)),
    })
}

/// Through the JSON of the commands, so that both give the very same.
pub fn from_json(py: Python, json: io::Result<Vec<u8>>) -> PyResult<Bound<PyAny>> {
    py.import("json")?
        .call_method1("loads", (PyBytes::new(py, &json?),))
}
