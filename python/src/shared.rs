//! One document behind a model and its objects, and the threads that work on it.
//!
//! No Python code runs while the document is locked, so the lock and the interpreter's own never
//! wait for each other.

use std::sync::{Arc, Mutex, PoisonError, RwLock};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use stepmap::{Document, Error};

use crate::errors::raise;

/// As the command line has it.
const STACK_SIZE: usize = 16 << 20;

#[derive(Clone)]
pub struct Shared(Arc<RwLock<Document>>);

impl Shared {
    pub fn new(document: Document) -> Self {
        Self(Arc::new(RwLock::new(document)))
    }

    /// A short look, which lets other Python threads run only if it must wait.
    pub fn read<T: Send>(
        &self,
        py: Python,
        look: impl FnOnce(&Document) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let result = match self.0.try_read() {
            Ok(document) => look(&document),
            Err(_) => py.detach(|| look(&self.0.read().unwrap_or_else(PoisonError::into_inner))),
        };
        result.map_err(|error| raise(py, &error))
    }

    /// Likewise a short change.
    pub fn write<T: Send>(
        &self,
        py: Python,
        change: impl FnOnce(&mut Document) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let lock = || self.0.write().unwrap_or_else(PoisonError::into_inner);
        let result = match self.0.try_write().ok() {
            Some(mut document) => change(&mut document),
            None => py.detach(|| change(&mut lock())),
        };
        result.map_err(|error| raise(py, &error))
    }

    pub fn read_long<T: Send>(
        &self,
        py: Python,
        look: impl FnOnce(&Document) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        self.read_both(self, py, |document, _| look(document))
    }

    pub fn read_both<T: Send>(
        &self,
        other: &Self,
        py: Python,
        look: impl FnOnce(&Document, &Document) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        detached(py, |pool| {
            // Always in one order, and never one lock twice, since a writer may be waiting.
            let is_swapped = Arc::as_ptr(&other.0) < Arc::as_ptr(&self.0);
            let (first, second) = if is_swapped {
                (other, self)
            } else {
                (self, other)
            };
            let one = first.0.read().unwrap_or_else(PoisonError::into_inner);
            let two = (!Arc::ptr_eq(&first.0, &second.0))
                .then(|| second.0.read().unwrap_or_else(PoisonError::into_inner));
            let (one, two) = (&*one, two.as_deref().unwrap_or(&one));
            pool.install(|| {
                if is_swapped {
                    look(two, one)
                } else {
                    look(one, two)
                }
            })
        })
    }

    pub fn write_long<T: Send>(
        &self,
        py: Python,
        change: impl FnOnce(&mut Document) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        detached(py, |pool| {
            let document = &mut *self.0.write().unwrap_or_else(PoisonError::into_inner);
            pool.install(|| change(document))
        })
    }
}

/// Works while other Python threads run.
pub fn long<T: Send>(py: Python, work: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    detached(py, |pool| pool.install(work))
}

fn detached<T: Send>(
    py: Python,
    work: impl FnOnce(&ThreadPool) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let pool = pool()?;
    py.detach(|| work(pool)).map_err(|error| raise(py, &error))
}

/// A forked process has none of its parent's threads, so it starts its own.
fn pool() -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &'static ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some((_, pool)) = known.filter(|it| it.0 == process) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().stack_size(STACK_SIZE).build();
    let pool = pool.map_err(|error| PyOSError::new_err(error.to_string()))?;
    Ok(known.insert((process, Box::leak(Box::new(pool)))).1)
}
