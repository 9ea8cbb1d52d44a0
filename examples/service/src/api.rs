//! The JSON API. A handler runs only when its input has passed.

use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use validation::web::{Json, Path, Query, RequestProcessor, Unchecked};

use crate::failure::Failure;
use crate::model::{Page, Search, User, UserPatch};
use crate::store::Store;

pub async fn create(
    State(store): State<Store>,
    Json(user): Json<User>,
) -> Result<(StatusCode, Json<User>), Failure> {
    Ok((StatusCode::CREATED, Json(store.insert(&user, None).await?)))
}

pub async fn search(
    State(store): State<Store>,
    Query(search): Query<Search>,
) -> Result<Json<Page<User>>, Failure> {
    Ok(Json(store.search(&search).await?))
}

pub async fn show(State(store): State<Store>, Path(id): Path<i64>) -> Result<Json<User>, Failure> {
    Ok(Json(store.get(id).await?))
}

/// The body is checked in the handler, because `unique` has to know whose address may stay.
pub async fn update(
    State(store): State<Store>,
    Path(id): Path<i64>,
    RequestProcessor(processor): RequestProcessor,
    patch: Unchecked<Json<UserPatch>>,
) -> Result<Json<User>, Failure> {
    let processor = processor.param("id", id);
    let patch = patch.check_with(&processor).await?.value;
    let user = store
        .update(id, |user| processor.apply(patch, user))
        .await?;
    Ok(Json(user))
}

pub async fn avatar(
    State(store): State<Store>,
    Path(id): Path<i64>,
) -> Result<impl IntoResponse, Failure> {
    let (media_type, content) = store.avatar(id).await?;
    let no_sniffing = [(header::X_CONTENT_TYPE_OPTIONS, "nosniff")];
    Ok(([(header::CONTENT_TYPE, media_type)], no_sniffing, content))
}
