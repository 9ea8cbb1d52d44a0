//! Sign-up in the browser. `html!` escapes all that is placed in it, messages included.

use axum::extract::State;
use axum::http::StatusCode;
use axum::response::{Html, IntoResponse, Response};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use validation::web::{Multipart, Unchecked};
use validation::{Errors, FormData};

use crate::failure::Failure;
use crate::model::{SignupForm, User};
use crate::store::Store;

/// The name, the label and the type of each input.
const INPUTS: [(&str, &str, &str); 6] = [
    ("name", "Name", "text"),
    ("email", "Email", "email"),
    ("age", "Age", "text"),
    ("bio", "About you (optional)", "text"),
    ("avatar", "Avatar (optional)", "file"),
    ("terms", "I accept the terms", "checkbox"),
];

pub async fn show() -> Html<String> {
    form(&FormData::new(), &Errors::new())
}

pub async fn submit(
    State(store): State<Store>,
    input: Unchecked<Multipart<SignupForm>>,
) -> Response {
    match sign_up(&store, &input).await {
        Ok(user) => (StatusCode::CREATED, welcome(&user)).into_response(),
        // The messages of a 500 name its cause, so they stay off the page.
        Err(Failure::Rejected(rejection)) if rejection.errors().status() != 500 => {
            let page = form(&input.submitted(), rejection.errors());
            (rejection.into_response().status(), page).into_response()
        }
        Err(failure) => failure.into_response(),
    }
}

async fn sign_up(store: &Store, input: &Unchecked<Multipart<SignupForm>>) -> Result<User, Failure> {
    let form = input.check().await?.value;
    Ok(store.insert(&form.user, form.avatar.as_ref()).await?)
}

fn form(sent: &FormData, errors: &Errors) -> Html<String> {
    let has_input = |path| INPUTS.iter().any(|(name, ..)| path == *name);
    let others = errors
        .iter()
        .filter(|error| !has_input(error.path().to_string()));
    let content = html! {
        @for error in others {
            p.error role="alert" { (error.message()) }
        }
        // `novalidate` lets every error reach the server.
        form method="post" enctype="multipart/form-data" novalidate {
            @for (name, label, kind) in INPUTS {
                @let error = errors.first(name);
                @let text = sent.text(name);
                label class=(kind) {
                    span { (label) }
                    input name=(name) type=(kind) aria-invalid=(error.is_some())
                        value=[text.filter(|_| kind != "file")]
                        checked[kind == "checkbox" && text.is_some()];
                    @if let Some(error) = error {
                        span.error { (error.message()) }
                    }
                }
            }
            button { "Sign up" }
        }
    };
    page("Sign up", &content)
}

fn welcome(user: &User) -> Html<String> {
    let content = html! {
        @if let Some(url) = &user.avatar_url {
            img src=(url) alt="Your avatar" width="96";
        }
        p { "You are " a href={ "/users/" (user.id) } { "member " (user.id) } "." }
    };
    page(&format!("Welcome, {}", user.name), &content)
}

fn page(title: &str, content: &Markup) -> Html<String> {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width";
                title { (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                h1 { (title) }
                (content)
                p { a href="/docs/" { "API docs" } }
            }
        }
    };
    Html(page.into_string())
}
