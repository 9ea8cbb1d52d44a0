//! The JSON API. A handler runs only when its input has passed, and its signature is its
//! description in the API docs.

use axum::extract::State;
use validation::api::{Created, NoContent, Responses, operation};
use validation::web::{Header, Json, Path, Query, Rejection, RequestProcessor, Unchecked};

use crate::admin::Admin;
use crate::failure::{Failure, rejection};
use crate::model::{Page, Search, UpdateOptions, User, UserPatch};
use crate::store::Store;

/// Sign up.
#[operation]
pub async fn create(
    State(store): State<Store>,
    Json(user): Json<User>,
) -> Result<Created<User>, Rejection> {
    store
        .insert(&user, None)
        .await
        .map(Created)
        .map_err(rejection)
}

/// Search the members.
#[operation]
pub async fn search(
    State(store): State<Store>,
    Query(search): Query<Search>,
) -> Result<Json<Page<User>>, Rejection> {
    store.search(&search).await.map(Json).map_err(rejection)
}

/// Show a member.
#[operation]
pub async fn show(State(store): State<Store>, Path(id): Path<i64>) -> Result<Json<User>, Failure> {
    Ok(Json(store.get(id).await?))
}

/// Change some fields of a member.
///
/// A field that is left out keeps its value, and `null` clears the bio.
#[operation]
pub async fn update(
    State(store): State<Store>,
    Path(id): Path<i64>,
    Header(options): Header<UpdateOptions>,
    RequestProcessor(processor): RequestProcessor,
    patch: Unchecked<Json<UserPatch>>,
) -> Result<Json<User>, Failure> {
    // The body is checked here, because `unique` has to know whose address may stay.
    let processor = processor.param("id", id);
    let patch = patch.check_with(&processor).await?.value;
    let change = |user: &mut User| processor.apply(patch, user);
    Ok(Json(store.update(id, options.dry_run, change).await?))
}

/// Remove a member.
#[operation]
pub async fn remove(
    _: Admin,
    State(store): State<Store>,
    Path(id): Path<i64>,
) -> Result<NoContent, Failure> {
    store.delete(id).await?;
    Ok(NoContent)
}

#[derive(Responses)]
pub enum Picture {
    /// The picture.
    #[response(status = 200, content_type = "image/png")]
    #[response(header("X-Content-Type-Options", "nosniff"))]
    Png(Vec<u8>),
    /// The picture.
    #[response(status = 200, content_type = "image/jpeg")]
    #[response(header("X-Content-Type-Options", "nosniff"))]
    Jpeg(Vec<u8>),
}

/// Show a member's picture.
#[operation]
pub async fn avatar(State(store): State<Store>, Path(id): Path<i64>) -> Result<Picture, Failure> {
    let (media_type, content) = store.avatar(id).await?;
    Ok(match &*media_type {
        "image/png" => Picture::Png(content),
        _ => Picture::Jpeg(content),
    })
}
