//! JSON in a field of a form, which is how OpenAPI sends an object in a multipart body.

use std::borrow::Cow;

use super::pair::{FILE_KEY, File, Leaf, Pair};
use crate::context::Limits;
use crate::error::Violation;
use crate::input::cursor::{Cursor, Forget};
use crate::value::{Candidates, ShapeOf, Tags, WireShape};

/// The JSON that a field takes in place of text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum JsonPart {
    /// None, or it cannot be told from text.
    Never,
    Object,
    /// A list of objects, whole or item by item.
    Objects,
    /// A list of texts. `[x]` is a fine item for it, so only JSON that is labelled so counts.
    Texts,
    /// A list of other values.
    List,
}

/// Tells what the field with a key takes.
pub(crate) type JsonPartOf<'a> = &'a dyn Fn(&str) -> JsonPart;

impl JsonPart {
    /// What the field `key` of a Rust type takes.
    pub fn by_type(form: ShapeOf, key: &str) -> Self {
        let field = Candidates::of([form]).member(key, &Tags::new()).value;
        let item = field.item(0);
        // Uploads are among these, and any file is a fine one.
        let is_open = |shape| matches!(shape, WireShape::Unknown | WireShape::Hooked);
        let is_text = |shape| matches!(shape, WireShape::Text | WireShape::Packed(_));
        if field.want_object() {
            Self::Object
        } else if !field.want_list() || !item.all(|shape| !is_open(shape)) {
            Self::Never
        } else if item.want_object() {
            Self::Objects
        } else if item.shapes().any(is_text) {
            Self::Texts
        } else {
            Self::List
        }
    }
}

/// Makes the value of `pair` JSON, if it looks like that and its field can take nothing else.
pub(super) fn recognize(
    pair: &mut Pair<'static>,
    files: &[File],
    part_of: JsonPartOf<'_>,
    limits: &Limits,
) -> Result<(), Violation> {
    let (text, is_labelled) = match &pair.value {
        Leaf::Text(text) => (&**text, false),
        Leaf::LabelledJson(text) => (&**text, true),
        Leaf::File(index) => (json_in(&files[*index]).unwrap_or_default(), true),
        Leaf::Json(_) => return Ok(()),
    };
    let opening = Cursor::new(text).peek();
    if !matches!(opening, b'{' | b'[') {
        return Ok(());
    }
    let key = pair.name.strip_suffix("[]").unwrap_or(&pair.name);
    let is_item = match (opening, part_of(key)) {
        (b'{', JsonPart::Objects) => true,
        (b'{', JsonPart::Object) | (b'[', JsonPart::Objects | JsonPart::List) => false,
        (b'[', JsonPart::Texts) if is_labelled => false,
        _ => return Ok(()),
    };
    check(text, limits).map_err(|violation| violation.under_sent_key(key))?;
    let json = Leaf::Json(text.to_owned());
    if is_item {
        pair.name = Cow::Owned(format!("{key}[]"));
    }
    pair.value = json;
    Ok(())
}

/// Returns the text of a file that claims to be JSON. A browser can label only a file.
#[cfg(feature = "uploads")]
fn json_in(file: &File) -> Option<&str> {
    let media_type = file.claimed_type()?.split(';').next()?.trim();
    let is_json = media_type.eq_ignore_ascii_case("application/json");
    is_json.then(|| str::from_utf8(file.bytes()).ok())?
}

#[cfg(not(feature = "uploads"))]
fn json_in(file: &File) -> Option<&str> {
    match *file {}
}

/// Checks that `text` is one JSON value, and that nothing in it would pass for a file.
fn check(text: &str, limits: &Limits) -> Result<(), Violation> {
    let mut cursor = Cursor::new(text);
    let skipped = cursor.skip(limits.depth, &mut Forget);
    let whole = skipped.and_then(|()| cursor.finish());
    whole.map_err(|error| cursor.explain(error, limits))?;

    let (mut cursor, mut scratch) = (Cursor::new(text), String::new());
    while let Some(distance) = text[cursor.at..].find('"') {
        cursor.at += distance;
        let string = cursor.string(&mut scratch);
        let is_reserved = string.map_err(|error| cursor.explain(error, limits))? == FILE_KEY;
        if is_reserved && cursor.eat(b':') {
            let cause = format!("the key {FILE_KEY} is reserved");
            return Err(Violation::unparsable(cause));
        }
    }
    Ok(())
}
