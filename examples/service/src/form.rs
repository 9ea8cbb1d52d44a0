//! Sign-up in the browser. `html!` escapes all that is placed in it, messages included.

use axum::extract::State;
use axum::response::Html;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use validation::api::{Responses, operation};
use validation::web::{Multipart, Rejection, Unchecked};
use validation::{Errors, FormData};

use crate::failure::rejection;
use crate::model::{SignupForm, User};
use crate::store::Store;

/// The name, the label and the type of each input. The file comes last, so that all else has
/// arrived if it is too large.
const INPUTS: [(&str, &str, &str); 6] = [
    ("name", "Name", "text"),
    ("email", "Email", "email"),
    ("age", "Age", "text"),
    ("bio", "About you (optional)", "text"),
    ("terms", "I accept the terms", "checkbox"),
    ("avatar", "Avatar (optional)", "file"),
];

#[derive(Responses)]
pub enum Answer {
    /// A welcome.
    #[response(status = 201, content_type = "text/html; charset=utf-8")]
    Welcome(String),
    /// The form again, with the limit.
    #[response(status = 413, content_type = "text/html; charset=utf-8")]
    TooLarge(String),
    /// The form again, with its errors.
    #[response(status = 422, content_type = "text/html; charset=utf-8")]
    Invalid(String),
}

/// Show the sign-up form.
#[operation(id = "show_form")]
pub async fn show() -> Html<String> {
    Html(form(&FormData::new(), &Errors::new()))
}

/// Submit the sign-up form.
#[operation(id = "submit_form")]
pub async fn submit(
    State(store): State<Store>,
    input: Unchecked<Multipart<SignupForm>>,
) -> Result<Answer, Rejection> {
    let rejection = match sign_up(&store, &input).await {
        Ok(user) => return Ok(Answer::Welcome(welcome(&user))),
        Err(rejection) => rejection,
    };
    let again = || form(&input.submitted(), rejection.errors());
    match rejection.errors().status() {
        413 => Ok(Answer::TooLarge(again())),
        422 => Ok(Answer::Invalid(again())),
        // Nothing that a visitor types leads here.
        _ => Err(rejection),
    }
}

async fn sign_up(
    store: &Store,
    input: &Unchecked<Multipart<SignupForm>>,
) -> Result<User, Rejection> {
    let form = input.check().await?.value;
    let user = store.insert(&form.user, form.avatar.as_ref()).await;
    user.map_err(rejection)
}

fn form(sent: &FormData, errors: &Errors) -> String {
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

fn welcome(user: &User) -> String {
    let content = html! {
        @if let Some(url) = &user.avatar_url {
            img src=(url) alt="Your avatar" width="96";
        }
        p { "You are " a href={ "/users/" (user.id) } { "member " (user.id) } "." }
    };
    page(&format!("Welcome, {}", user.name), &content)
}

fn page(title: &str, content: &Markup) -> String {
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
                p { a href="/docs" { "API docs" } }
            }
        }
    };
    page.into_string()
}
