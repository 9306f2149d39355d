//! The three binaries and the library, as their users see them.

#![cfg(unix)]

mod api;
mod authoring;
mod base;
mod batch;
mod corpus;
mod diff;
mod docs;
mod document;
mod document_forms;
mod editing;
mod graph;
mod input_faults;
mod inspect;
mod library;
mod limits;
mod manuals;
mod messages;
mod modules;
mod outputs;
mod part21_forms;
mod pdm_corpus;
mod pdm_edits;
mod plcs;
mod reading;
mod session;
mod support;
mod tables;
mod terminal;
mod translate;
mod views;
