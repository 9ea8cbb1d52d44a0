//! The options in `utoipa(..)`.

use syn::Ident;

use super::options::Options;
use crate::diagnostics::{Diagnostics, error_at};
use crate::model::Utoipa;
use crate::syntax::{Args, Entry, bare_name};

const PLACES: [&str; 4] = ["Path", "Query", "Header", "Cookie"];

pub fn options(entry: Option<&Entry>, diagnostics: &Diagnostics) -> Utoipa {
    let entry = entry.filter(|entry| !matches!(entry.args, Args::None));
    let nested = entry.and_then(|entry| diagnostics.keep(entry.nested("output", diagnostics)));
    let mut options = Options::new(nested.into_iter().collect(), diagnostics);
    let utoipa = Utoipa {
        is_output: options.flag("output").is_some(),
        parameter_in: (options.take("parameter_in")).and_then(|own| diagnostics.keep(place(&own))),
    };
    for unknown in options.into_rules().concat() {
        diagnostics.at(unknown, "expected `output` or `parameter_in`");
    }
    utoipa
}

fn place(entry: &Entry) -> syn::Result<Ident> {
    let value = entry.value("Path")?;
    let place = bare_name(value).filter(|place| PLACES.iter().any(|known| place == known));
    let unknown = || error_at(value, format!("expected one of {}", PLACES.join(", ")));
    place.cloned().ok_or_else(unknown)
}
