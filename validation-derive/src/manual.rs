//! Includes the Markdown manual in the rustdoc of the `validation` crate.
//!
//! The pages link to each other by file name, which works on GitHub. rustdoc needs the paths of
//! modules, and `include_str!` cannot rewrite a link, so these macros do. They run only under
//! `cargo doc`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Returns one documented, empty module for each page in `docs/`.
pub fn modules() -> io::Result<TokenStream> {
    let mut modules = TokenStream::new();
    for entry in fs::read_dir(root()?.join("docs"))? {
        let file = entry?.path();
        let Some(module) = module_of(&file.to_string_lossy()) else {
            continue;
        };
        let text = rewrite_links(&read(&file)?, Some(&module));
        let (module, file) = (format_ident!("{module}"), file.to_string_lossy());
        modules.extend(quote! {
            #[doc = #text]
            pub mod #module {
                // Tells cargo to build the docs again when the page changes.
                const _: &str = include_str!(#file);
            }
        });
    }
    Ok(modules)
}

/// Returns a page (`docs/rules.md`) or one of its sections (`docs/rules.md#Size`) as a string
/// literal, without its heading.
pub fn excerpt(reference: &str) -> io::Result<TokenStream> {
    let (file, heading) = reference.split_once('#').unzip();
    let file = file.unwrap_or(reference);
    let page = read(&root()?.join(file))?;
    let text = match heading {
        Some(heading) => section(&page, heading),
        None => page.split_once('\n').map(|(_title, text)| text),
    };
    let text = text.ok_or_else(|| io::Error::other(format!("{reference} does not exist")))?;
    let module = module_of(file).filter(|_| file.starts_with("docs/"));
    let text = rewrite_links(text, module.as_deref());
    Ok(quote!(#text))
}

/// Returns the folder that holds `README.md` and `docs/`. That is the crate's own in a package, and
/// its parent in the repository, where a checkout on Windows may have no symbolic links.
fn root() -> io::Result<PathBuf> {
    let crate_root = PathBuf::from(env::var("CARGO_MANIFEST_DIR").map_err(io::Error::other)?);
    if crate_root.join("README.md").exists() {
        Ok(crate_root)
    } else {
        Ok(crate_root.join(".."))
    }
}

fn read(file: &Path) -> io::Result<String> {
    let text = fs::read_to_string(file)
        .map_err(|error| io::Error::other(format!("{}: {error}", file.display())))?;
    Ok(text.replace("\r\n", "\n"))
}

/// Returns `rule_strings` for `docs/rule-strings.md`, and `None` for a file that is not a page.
fn module_of(file: &str) -> Option<String> {
    let name = Path::new(file.strip_suffix(".md")?).file_name()?;
    Some(name.to_string_lossy().replace('-', "_"))
}

fn section<'a>(page: &'a str, heading: &str) -> Option<&'a str> {
    let (_, rest) = page.split_once(&format!("\n## {heading}\n"))?;
    rest.split("\n## ").next()
}

/// Rewrites each `[label](target)` of `text`, which comes from the page of `module`.
fn rewrite_links(text: &str, module: Option<&str>) -> String {
    let mut output = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once("](") {
        if let Some((prose, label)) = before.rsplit_once('[')
            && let Some((target, after_link)) = after.split_once(')')
            && let Some(link) = rewrite_link(label, target, module)
        {
            match prose.strip_suffix('!') {
                Some(prose) => output += &format!("{prose}Image: {link}"),
                None => output += &format!("{prose}{link}"),
            }
            rest = after_link;
        } else {
            output += &format!("{before}](");
            rest = after;
        }
    }
    output + rest
}

/// Returns `None` for a link that needs no change, and for code that only looks like a link.
fn rewrite_link(label: &str, target: &str, module: Option<&str>) -> Option<String> {
    if target.contains("://") {
        return None;
    }
    // rustdoc has only the pages, so any other file is named and not linked.
    if let Some(path) = target.strip_prefix("../") {
        if label.trim_matches('`') == path {
            return Some(label.to_owned());
        }
        return Some(format!("{label} (`{path}` in the repository)"));
    }
    if target.ends_with(".png") {
        return Some(format!("{label} (`docs/{target}` in the repository)"));
    }
    let (file, fragment) = target.split_at(target.find('#').unwrap_or(target.len()));
    let module = match file {
        "" if !fragment.is_empty() => module?.to_owned(),
        _ => module_of(file)?,
    };
    Some(format!("[{label}](crate::manual::{module}{fragment})"))
}

#[cfg(test)]
mod tests {
    use super::{rewrite_links, section};

    #[test]
    fn links_to_pages_become_links_to_modules() {
        assert_eq!(
            rewrite_links(
                "[a](rule-strings.md#grammar), [b](docs/web.md), [c](#size)",
                Some("rules")
            ),
            "[a](crate::manual::rule_strings#grammar), [b](crate::manual::web), \
             [c](crate::manual::rules#size)"
        );
    }

    #[test]
    fn other_files_are_named() {
        assert_eq!(
            rewrite_links("[a](../fuzz/run), [`fuzz`](../fuzz). ![b](b.png)", None),
            "a (`fuzz/run` in the repository), `fuzz`. Image: b (`docs/b.png` in the repository)"
        );
    }

    #[test]
    fn urls_and_code_stay() {
        let text = "[a](https://example.com/a.md), `[a-z](x|y)`, `hooks[0]()`, ](";
        assert_eq!(rewrite_links(text, Some("rules")), text);
    }

    #[test]
    fn a_section_ends_at_the_next_of_its_level() {
        let page = "# Title\n## One\na\n### Part\nb\n## Two\nc\n";
        assert_eq!(section(page, "One"), Some("a\n### Part\nb"));
        assert_eq!(section(page, "Three"), None);
    }
}
