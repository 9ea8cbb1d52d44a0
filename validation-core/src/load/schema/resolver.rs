//! Where other documents come from.

use std::cell::OnceCell;
use std::collections::HashMap;

use serde_json::Value;

use super::meta_schemas;
use crate::load::error::check_depth;

/// So that loading ends even if each document that the resolver makes up refers to a new one.
const MAX_DOCUMENTS: usize = 10_000;

/// The user's function, with its error as text.
pub(super) type Resolve<'r> = dyn FnMut(&str) -> Result<Value, String> + 'r;

/// Owns what a resolver returns, so that earlier documents stay borrowed while more arrive.
#[derive(Default)]
pub(super) struct DocumentStore(Vec<OnceCell<Box<Value>>>);

/// Gives the document at a URI, and asks the user's function for each only once.
pub(super) struct Resolver<'d> {
    resolve: Option<&'d mut Resolve<'d>>,
    room: std::slice::Iter<'d, OnceCell<Box<Value>>>,
    answers: HashMap<String, Result<&'d Value, String>>,
}

impl<'d> Resolver<'d> {
    pub fn new(resolve: Option<&'d mut Resolve<'d>>, store: &'d mut DocumentStore) -> Self {
        let slots = if resolve.is_some() { MAX_DOCUMENTS } else { 0 };
        store.0 = vec![OnceCell::new(); slots];
        Self {
            resolve,
            room: store.0.iter(),
            answers: HashMap::new(),
        }
    }

    /// The error ends a sentence that says which document is needed.
    pub fn document(&mut self, uri: &str) -> Result<&'d Value, String> {
        if let Some(known) = meta_schemas::find(uri) {
            return Ok(known);
        }
        if let Some(answer) = self.answers.get(uri) {
            return answer.clone();
        }
        let answer = self.ask(uri);
        self.answers.insert(uri.to_owned(), answer.clone());
        answer
    }

    fn ask(&mut self, uri: &str) -> Result<&'d Value, String> {
        let resolve = self.resolve.as_mut().ok_or(", and there is no resolver")?;
        let too_many = || format!(", after {MAX_DOCUMENTS} others");
        let slot = self.room.next().ok_or_else(too_many)?;
        let document = resolve(uri).map_err(|error| format!(": {error}"))?;
        check_depth(&document).map_err(|error| format!(": {}", error.located("#")))?;
        Ok(slot.get_or_init(|| Box::new(document)))
    }
}
