//! Handlers that both frameworks take as they are.

use serde::Serialize;
use serde_json::{Value, json};
use validation::web::{Form, Json, Multipart, Path, Query, Rejection, RequestProcessor, Unchecked};
use validation::{Upload, Validate, Violation};

type Answer = Result<Json<Value>, Rejection>;

#[derive(Serialize, Validate)]
pub struct Member {
    #[validate(read_only)]
    id: u32,
    #[validate(trim, min = 3)]
    name: String,
    #[validate(min = 18)]
    age: u8,
    #[validate(deprecated = "use name")]
    #[serde(skip_serializing_if = "Option::is_none")]
    nick: Option<String>,
}

#[derive(Serialize, Validate)]
pub struct Account {
    #[validate(email, unique(table = "accounts", column = "email", ignore = param("id")))]
    email: String,
}

#[derive(Validate)]
pub struct Picture {
    #[validate(min = 3)]
    title: String,
    #[validate(mimes = ["png"])]
    file: Upload,
}

#[derive(Serialize, Validate)]
pub struct Search {
    #[validate(default = 1, min = 1)]
    page: u32,
    tags: Vec<String>,
}

#[derive(Serialize, Validate)]
pub struct Place {
    #[validate(min = 1)]
    number: u32,
    street: String,
}

#[derive(Serialize, Validate)]
#[serde(rename_all = "lowercase")]
pub enum Colour {
    Red,
    Green,
}

#[derive(Serialize, Validate)]
#[serde(untagged)]
pub enum IdOrAddress {
    Id(u32),
    Address(std::net::IpAddr),
}

#[derive(Serialize, Validate)]
pub struct Year(#[validate(min = 1900)] u16);

pub async fn json<T>(Json(value): Json<T>) -> Json<T> {
    Json(value)
}

pub async fn form(Form(member): Form<Member>) -> Json<Member> {
    Json(member)
}

pub async fn multipart(picture: Multipart<Picture>) -> Json<Value> {
    let file = &picture.file;
    Json(json!([picture.title, file.file_name(), file.bytes().len()]))
}

pub async fn query(search: Query<Search>) -> Json<Search> {
    Json(search.into_inner())
}

pub async fn path<T>(Path(value): Path<T>) -> Json<T> {
    Json(value)
}

pub async fn optional(member: Option<Json<Member>>) -> Json<bool> {
    Json(member.is_some())
}

pub async fn optional_path(id: Option<Path<u32>>) -> Json<Option<u32>> {
    Json(id.map(Path::into_inner))
}

pub async fn submitted_parts(picture: Unchecked<Multipart<Picture>>) -> Json<Value> {
    let rejection = picture.check().await.err();
    let messages = rejection.map(|rejection| rejection.errors().messages());
    Json(json!([messages, picture.submitted().text("title")]))
}

pub async fn own_response(member: Result<Form<Member>, Rejection>) -> Json<Vec<String>> {
    Json(
        member
            .err()
            .map_or_else(Vec::new, |rejection| rejection.errors().messages()),
    )
}

pub async fn own_errors(RequestProcessor(processor): RequestProcessor) -> Answer {
    let mut errors = processor.errors();
    errors.add("coupon", Violation::new("required"));
    Err(errors.into())
}

pub async fn warnings(member: Unchecked<Json<Member>>) -> Answer {
    let outcome = member.check().await?;
    let warnings: Vec<_> = outcome.warnings.iter().map(ToString::to_string).collect();
    Ok(Json(json!([outcome.value.name, warnings])))
}

pub async fn submitted(
    search: Unchecked<Query<Search>>,
    member: Unchecked<Form<Member>>,
) -> Answer {
    let status = member
        .check()
        .await
        .err()
        .map(|rejection| rejection.errors().status());
    let (search, member) = (search.submitted(), member.submitted());
    let texts: Vec<_> = search.texts().collect();
    Ok(Json(json!([status, member.text("name"), texts])))
}

pub async fn update(
    Path(id): Path<i64>,
    RequestProcessor(processor): RequestProcessor,
    account: Unchecked<Json<Account>>,
) -> Result<Json<Account>, Rejection> {
    let outcome = account.check_with(&processor.param("id", id)).await?;
    Ok(Json(outcome.value))
}
