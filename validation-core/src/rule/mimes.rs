//! The type of an uploaded file, by its content.

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::media;
use crate::value::{Json, View};

/// The file is of one of these types: `png`, `image/png` or `image/*`.
#[derive(Clone, Debug)]
pub struct Mimes<C>(pub C);

impl<C: Choices> Rule for Mimes<C> {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Upload(upload) = value else {
            return Ok(());
        };
        let is_listed = |found| {
            choice::to_texts(&self.0)
                .iter()
                .any(|name| media::covers(name, found))
        };
        ensure(upload.media_type().is_some_and(is_listed), || {
            choice::listing(Violation::keyed("mimes"), &self.0)
        })
    }

    fn export(&self, schema: &mut Keywords) {
        schema.extend("mimes", Json::List(choice::to_json(&self.0)));
    }
}
