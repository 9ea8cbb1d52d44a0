//! A whole OpenAPI document.

use std::any::type_name;
use std::collections::HashMap;

use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::describe::Schema;
use crate::expect::Expect;
use crate::expect::tree::NamedType;
use crate::export::{Contract, Exporter, Finished, Version};
use crate::iter::CollectVec;
use crate::value::map_of;
use crate::value::{Json, JsonObject};

const SCHEMAS: &str = "#/components/schemas/";

/// An OpenAPI document with the schemas of some types.
///
/// Serializing it keeps properties in the order they are declared, which a `Value` does not.
///
/// # Examples
///
/// ```rust
/// use validation::{OpenApi, Schema, Validate, Version};
///
/// #[derive(Validate, Schema)]
/// struct User {
///     name: String,
/// }
///
/// let document = OpenApi::new(Version::V3_1, "Users", "1.0").add::<User>().to_value();
/// assert_eq!(document["components"]["schemas"]["User"]["required"][0], "name");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct OpenApi {
    exporter: Exporter,
    members: JsonObject,
    /// Each `$ref` that has been handed out, with the place of its component. The component gets
    /// a longer name if another of the same name is added, and the document then uses that.
    handed_out: HashMap<String, usize>,
}

impl OpenApi {
    /// Starts a document with no schemas and no paths. `api_version` is the version of your API.
    pub fn new(version: Version, title: impl Into<String>, api_version: impl Into<String>) -> Self {
        let info = [
            ("title", title.into().into()),
            ("version", api_version.into().into()),
        ];
        let mut members = JsonObject::default();
        let number = match version {
            Version::V3_0 => "3.0.3",
            Version::V3_1 => "3.1.0",
        };
        members.set("openapi", number);
        members.set("info", Json::object(info));
        members.set("paths", JsonObject::default());
        Self {
            exporter: Exporter::new(version, SCHEMAS),
            members,
            handed_out: HashMap::new(),
        }
    }

    /// Adds the schema of `T`, and those of all types in it.
    pub fn add<T: Schema>(self) -> Self {
        self.add_under::<T>(Contract::Input, T::describe)
    }

    /// Like [`add`](Self::add), without `read_only` fields.
    pub fn add_request<T: Schema>(self) -> Self {
        self.add_under::<T>(Contract::Request, T::describe)
    }

    /// Like [`add`](Self::add), for what serde writes.
    pub fn add_output<T: Schema>(self) -> Self {
        self.add_under::<T>(Contract::Output, T::describe_output)
    }

    fn add_under<T: Schema>(mut self, contract: Contract, describe: fn() -> Expect) -> Self {
        let mut ty = NamedType::new::<T>(describe);
        ty.is_output = contract == Contract::Output;
        (self.exporter).under(contract, |exporter| exporter.add(ty, &describe()));
        self
    }

    /// Adds a run-time schema as the component `name`.
    pub fn add_expect(mut self, name: &str, expect: &Expect) -> Self {
        self.exporter.name(name, expect);
        self
    }

    /// Adds the types in `T`, and gives the schema to use for it in a path: `{"$ref": …}` for a
    /// named type, and for `Vec<T>` a list of those.
    ///
    /// Hand the result to [`path`](Self::path) or [`member`](Self::member). A later call may change
    /// the name of a component, and the document then corrects the references in those.
    pub fn schema_for<T: Schema>(&mut self) -> Value {
        self.schema_under(Contract::Input, &T::describe())
    }

    /// Like [`schema_for`](Self::schema_for), for the body of a request: without `read_only` fields.
    pub fn request_schema_for<T: Schema>(&mut self) -> Value {
        self.schema_under(Contract::Request, &T::describe())
    }

    /// Like [`schema_for`](Self::schema_for), for the body of a response: what serde writes.
    ///
    /// A type gets a second component only if the document also has it as input, and the two differ.
    ///
    /// ```
    /// use validation::{OpenApi, Schema, Validate, Version};
    ///
    /// #[derive(Validate, Schema)]
    /// struct User {
    ///     nickname: Option<String>,
    /// }
    ///
    /// let mut api = OpenApi::new(Version::V3_1, "Users", "1.0");
    /// assert_eq!(api.request_schema_for::<User>()["$ref"], "#/components/schemas/User");
    /// assert_eq!(api.output_schema_for::<User>()["$ref"], "#/components/schemas/UserOutput");
    /// assert_eq!(api.to_value()["components"]["schemas"]["UserOutput"]["required"][0], "nickname");
    /// ```
    pub fn output_schema_for<T: Schema>(&mut self) -> Value {
        self.schema_under(Contract::Output, &T::describe_output())
    }

    fn schema_under(&mut self, contract: Contract, expect: &Expect) -> Value {
        let schema = (self.exporter).under(contract, |exporter| exporter.schema(expect));
        self.hand_out(contract).resolve(schema).into_value()
    }

    /// Returns the fields of the struct `T` as an operation's `parameters` in the query string, and
    /// adds the types that they refer to.
    pub fn query_parameters<T: Schema>(&mut self) -> Value {
        let parameters = self.exporter.parameters(&T::describe());
        let finished = self.hand_out(Contract::Input);
        let parameters = parameters
            .into_iter()
            .map(|parameter| parameter.write(&finished));
        Json::list(parameters).into_value()
    }

    /// Returns the request schema of each item of the tuple `T`, for the routers.
    #[doc(hidden)]
    pub fn item_schemas<T: Schema>(&mut self) -> Vec<Value> {
        let export = |exporter: &mut Exporter| exporter.tuple_items(&T::describe());
        let items = self.exporter.under(Contract::Request, export);
        let finished = self.hand_out(Contract::Request);
        let resolve = |item| finished.resolve(item).into_value();
        items.into_iter().map(resolve).collect_vec()
    }

    /// Adds operations to a path: `.path("/users", json!({"post": {…}}))`.
    pub fn path(self, path: &str, item: Value) -> Self {
        self.member("paths", map_of(vec![(path.to_owned(), item)]).into())
    }

    /// Sets a member of the document, such as `servers`. An object is merged into the one that is
    /// there, so this also adds to `info` and `components`.
    pub fn member(mut self, name: &str, value: Value) -> Self {
        merge(&mut self.members, name, value.into());
        self
    }

    /// Returns the document as JSON.
    #[must_use]
    pub fn to_value(&self) -> Value {
        self.write().into_value()
    }

    fn hand_out(&mut self, contract: Contract) -> Finished {
        self.exporter.write_waiting();
        let mut finished = self.exporter.clone().finish(None);
        finished.hand_out(contract, &mut self.handed_out);
        if contract == Contract::Output {
            finished.hand_out(Contract::Unchecked, &mut self.handed_out);
        }
        finished
    }

    fn write(&self) -> Json {
        let finished = self.exporter.clone().finish(None);
        let mut document = self.members.clone();
        self.update_references(&mut document, finished.references());
        let schemas = Json::object([("schemas", JsonObject(finished.components).into())]);
        merge(&mut document, "components", schemas);
        document.into()
    }

    fn update_references(&self, members: &mut JsonObject, current: &[String]) {
        for (name, value) in &mut members.0 {
            let mut open = vec![value];
            while let Some(value) = open.pop() {
                match value {
                    Json::Text(reference) if name == "$ref" => {
                        if let Some(place) = self.handed_out.get(reference) {
                            reference.clone_from(&current[*place]);
                        }
                    }
                    Json::List(items) => open.extend(items),
                    Json::Object(inner) => self.update_references(inner, current),
                    _ => {}
                }
            }
        }
    }
}

impl Serialize for OpenApi {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // `serde_json::to_value` fails on a 128-bit bound, and `json!` then panics.
        if type_name::<S::Ok>() == type_name::<Value>() {
            return self.to_value().serialize(serializer);
        }
        self.write().serialize(serializer)
    }
}

fn merge(members: &mut JsonObject, name: &str, value: Json) {
    match (members.get_mut(name), value) {
        (Some(Json::Object(old)), Json::Object(new)) => {
            for (name, value) in new.0 {
                merge(old, &name, value);
            }
        }
        (_, value) => members.set(name, value),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_field_may_refer_to_a_definition_of_a_loaded_schema() {
        struct Loaded;

        impl Schema for Loaded {
            fn describe() -> Expect {
                let schema = json!({
                    "properties": {"page": {"$ref": "#/$defs/Page"}},
                    "$defs": {"Page": {"type": "integer"}},
                });
                Expect::from_schema(&schema).unwrap()
            }
        }

        let mut api = OpenApi::new(Version::V3_1, "", "");
        let parameters = api.query_parameters::<Loaded>();
        assert_eq!(parameters[0]["schema"]["$ref"], "#/components/schemas/Page");
        let schemas = &api.to_value()["components"]["schemas"];
        assert_eq!(schemas["Page"], json!({"type": "integer"}));
    }
}
