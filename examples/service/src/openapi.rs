//! The OpenAPI document. Its schemas and query parameters come from the types that the handlers
//! read.

use serde_json::{Value, json};
use validation::{Errors, OpenApi, Version};

use crate::model::{Page, Search, SignupForm, User, UserPatch};

pub fn document() -> OpenApi {
    let mut api = OpenApi::new(Version::V3_1, "Member directory", "1.0");
    let user = content("application/json", api.schema_for::<User>());
    let patch = content("application/json", api.schema_for::<UserPatch>());
    let page = content("application/json", api.schema_for::<Page<User>>());
    let form = content("multipart/form-data", api.schema_for::<SignupForm>());
    let errors = content("application/json", api.schema_for::<Errors>());
    let search = api.query_parameters::<Search>();

    let id =
        json!([{"name": "id", "in": "path", "required": true, "schema": api.schema_for::<i64>()}]);
    let rejected = json!({"description": "All that is wrong with the request.", "content": errors});
    let missing = json!({"description": "There is no such thing."});
    let html = content("text/html", json!({"type": "string"}));

    let users = json!({
        "get": {
            "summary": "Search the members",
            "parameters": search,
            "responses": {"200": {"description": "The matches.", "content": page}, "4XX": rejected},
        },
        "post": {
            "summary": "Sign up",
            "requestBody": {"required": true, "content": user},
            "responses": {
                "201": {"description": "The new member.", "content": user},
                "4XX": rejected,
            },
        },
    });
    let found = json!({
        "200": {"description": "The member.", "content": user},
        "404": missing,
        "4XX": rejected,
    });
    let member = json!({
        "parameters": id,
        "get": {"summary": "Show a member", "responses": found},
        "patch": {
            "summary": "Change some fields of a member",
            "requestBody": {"required": true, "content": patch},
            "responses": found,
        },
    });
    let avatar = json!({
        "parameters": id,
        "get": {
            "summary": "Show a member's picture",
            "responses": {
                "200": {
                    "description": "The picture.",
                    "content": {"image/png": {}, "image/jpeg": {}},
                },
                "404": missing,
                "4XX": rejected,
            },
        },
    });
    let browser = json!({
        "get": {
            "summary": "Show the sign-up form",
            "responses": {"200": {"description": "The empty form.", "content": html}},
        },
        "post": {
            "summary": "Submit the sign-up form",
            "requestBody": {"required": true, "content": form},
            "responses": {
                "201": {"description": "A welcome.", "content": html},
                "4XX": {"description": "The form again, with its errors.", "content": html},
            },
        },
    });
    api.path("/users", users)
        .path("/users/{id}", member)
        .path("/users/{id}/avatar", avatar)
        .path("/", browser)
}

fn content(media_type: &str, schema: Value) -> Value {
    json!({media_type: {"schema": schema}})
}
