//! Garden Schema's short form, which is written out as JSON Schema and loaded as that.

use serde_json::{Map, Value};

use super::error::{LoadError, Loaded, check_depth};
use super::schema::{ORDER, SchemaLoader, is_keyword};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;
use crate::value::map_of;

type Keywords = Map<String, Value>;

impl Expect {
    /// Loads the short form: `["id:i", "name:s?", {"tags:a": "s"}]`.
    ///
    /// An entry is `name:types`, with a `?` at the end if the field may be absent. As the key of an
    /// object it can have a description, keywords, an item type or nested entries.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::from_short(&json!(["id:i", "name:s?", {"tags:a": "s"}]))?;
    /// let clean = Processor::new().process(&expect, &json!({"id": "1", "tags": [2]}))?.value;
    /// assert_eq!(clean, json!({"id": 1, "tags": ["2"]}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_short(short: &Value) -> Result<Self, SchemaError> {
        let schema = check_depth(short).and_then(|()| expand(short));
        let schema = schema.map_err(|error| error.located("#"))?;
        SchemaLoader::new().pedantic().load(&schema.into())
    }
}

/// One field as it is written.
struct Entry<'s> {
    /// Its position in the list around it.
    index: Option<usize>,
    /// Its key in the object around it.
    key: Option<&'s str>,
    declaration: &'s str,
    detail: &'s Value,
}

impl Entry<'_> {
    /// The name, the types, and whether it is required. A name may have colons of its own.
    fn parts(&self) -> (&str, Option<&str>, bool) {
        let optional = self.declaration.strip_suffix('?');
        let text = optional.unwrap_or(self.declaration);
        match text.rsplit_once(':') {
            Some((name, types)) => (name, Some(types), optional.is_none()),
            None => (text, None, optional.is_none()),
        }
    }

    fn locate(&self, mut error: LoadError) -> LoadError {
        let index = self.index.map(|index| index.to_string());
        for step in [self.key, index.as_deref()].into_iter().flatten() {
            error = error.under(step);
        }
        error
    }

    fn schema(&self) -> Loaded<Keywords> {
        described(self.parts().1, self.detail).map_err(|error| self.locate(error))
    }
}

fn entries(short: &Value) -> Loaded<Vec<Entry<'_>>> {
    let mut entries = Vec::new();
    let items: Vec<_> = match short {
        Value::Array(items) => (0..).map(Some).zip(items).collect_vec(),
        Value::Object(_) => vec![(None, short)],
        _ => return Err(LoadError::new("the short form is a list or an object")),
    };
    for (index, item) in items {
        let entry = |key, declaration, detail| Entry {
            index,
            key,
            declaration,
            detail,
        };
        match item {
            Value::String(declaration) => entries.push(entry(None, declaration, &Value::Null)),
            Value::Object(members) => entries.extend(members.iter().map(|(key, value)| {
                match value {
                    // This is how PHP encodes an array of which only some entries have keys.
                    Value::String(declaration) if key.parse::<usize>().is_ok() => {
                        entry(Some(key), declaration, &Value::Null)
                    }
                    detail => entry(Some(key), key, detail),
                }
            })),
            _ => {
                let error = LoadError::new("an entry is a string or an object");
                return Err(entry(None, "", item).locate(error));
            }
        }
    }
    Ok(entries)
}

/// The schema of a whole value: an object, unless its one entry has no name.
fn expand(short: &Value) -> Loaded<Keywords> {
    if let Some(keywords) = long_form(short) {
        return Ok(keywords.clone());
    }
    match &entries(short)?[..] {
        [only] if matches!(only.parts(), ("", Some(_), _)) => only.schema(),
        fields => object(fields),
    }
}

fn object(fields: &[Entry<'_>]) -> Loaded<Keywords> {
    let mut properties = Map::new();
    let mut required = Vec::new();
    for field in fields {
        let (name, _, is_required) = field.parts();
        if name.is_empty() {
            let cause = "an entry with no name describes the whole value, and must stand alone";
            return Err(field.locate(LoadError::new(cause)));
        }
        let mut schema = field.schema()?;
        if is_required && !schema.contains_key("default") {
            required.push(name);
        }
        if is_required && types_of(&schema).contains(&"string") {
            schema.entry("minLength").or_insert(1.into());
        }
        if properties.insert(name.to_owned(), schema.into()).is_some() {
            return Err(field.locate(LoadError::new(format!("`{name}` is declared twice"))));
        }
    }
    let order = fields
        .iter()
        .map(|field| field.parts().0.into())
        .collect_vec();
    Ok(map_of(vec![
        ("type".to_owned(), "object".into()),
        ("properties".to_owned(), properties.into()),
        ("required".to_owned(), required.into()),
        (ORDER.to_owned(), Value::Array(order)),
    ]))
}

/// The schema of a value of `types`, with what is written to the right of them.
fn described(types: Option<&str>, detail: &Value) -> Loaded<Keywords> {
    let mut schema = types.map_or(Ok(Map::new()), typed)?;
    let declared = types_of(&schema);
    let is_list = declared == ["array"];
    let is_object = declared == ["object"];
    let has = |keyword| detail.get(keyword).is_some_and(Value::is_object);
    let is_nested = long_form(detail).is_none()
        && ((is_list && !has("items")) || (is_object && !has("properties")));
    let one = |keyword: &str, value: Value| map_of(vec![(keyword.to_owned(), value)]);
    let more = match detail {
        Value::Null => Map::new(),
        Value::Array(items) if items.is_empty() => Map::new(),
        Value::Object(members) if members.is_empty() => Map::new(),
        Value::String(text) => match typed(text) {
            Ok(item) if is_list => one("items", item.into()),
            _ => one("description", detail.clone()),
        },
        Value::Object(keywords) if !is_nested => keywords.clone(),
        Value::Object(members) if members.keys().all(|key| key != "type" && is_keyword(key)) => {
            return Err(LoadError::new(
                "these could be keywords or fields; put `type` beside keywords, \
                 or fields in a list",
            ));
        }
        Value::Array(_) | Value::Object(_) if is_list => one("items", expand(detail)?.into()),
        Value::Array(_) | Value::Object(_) if is_object || types.is_none() => {
            object(&entries(detail)?)?
        }
        Value::Array(_) => return Err(LoadError::new("only the types `a` and `o` have entries")),
        _ => {
            return Err(LoadError::new(
                "expected a description, keywords or entries; \
                 keywords for a list or an object need `type` beside them",
            ));
        }
    };
    if more.contains_key("type") && !declared.is_empty() && types_of(&more) != declared {
        let cause = format!("`type` differs from `{}` in the key", declared.join("|"));
        return Err(LoadError::new(cause));
    }
    schema.extend(more);
    Ok(schema)
}

/// The keywords for types such as `s|n`.
fn typed(types: &str) -> Loaded<Keywords> {
    let mut schema = Map::new();
    let mut names = Vec::new();
    for alias in types.split('|') {
        let unknown = || {
            LoadError::new(format!(
                "`{alias}` is not a type; the types are b, s, dt, i, ts, f, a, o and n"
            ))
        };
        let (name, format) = long_name(alias).ok_or_else(unknown)?;
        if let Some(format) = format
            && schema.insert("format".to_owned(), format.into()).is_some()
        {
            return Err(LoadError::new("a value can be only one of `dt` and `ts`"));
        }
        if !names.contains(&name) {
            names.push(name);
        }
    }
    if names.len() > 1 && names.contains(&"null") {
        names.retain(|name| *name != "null");
        schema.insert("nullable".to_owned(), true.into());
    }
    schema.insert("type".to_owned(), names.into());
    Ok(schema)
}

/// The `type` and the `format` that an alias stands for.
fn long_name(alias: &str) -> Option<(&'static str, Option<&'static str>)> {
    Some(match alias {
        "b" | "bool" | "boolean" => ("boolean", None),
        "s" | "str" | "string" => ("string", None),
        "dt" => ("string", Some("date-time")),
        "i" | "int" | "integer" => ("integer", None),
        "ts" => ("integer", Some("timestamp")),
        "f" | "float" | "number" => ("number", None),
        "a" | "array" => ("array", None),
        "o" | "object" => ("object", None),
        "n" | "null" => ("null", None),
        _ => return None,
    })
}

fn types_of(schema: &Keywords) -> Vec<&str> {
    match schema.get("type") {
        Some(Value::Array(names)) => names.iter().filter_map(Value::as_str).collect_vec(),
        other => other.and_then(Value::as_str).into_iter().collect_vec(),
    }
}

/// The keywords of a value that is JSON Schema already. A field may be called `type` too.
fn long_form(value: &Value) -> Option<&Keywords> {
    value.as_object().filter(|keywords| {
        let is_typed = types_of(keywords).into_iter().find_map(long_name).is_some();
        is_typed || keywords.contains_key("$ref")
    })
}
