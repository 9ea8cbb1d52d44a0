//! The files of a docs page, independent of the web framework.

use std::borrow::Cow;
use std::sync::Arc;

use bytes::Bytes;
use utoipa_swagger_ui::Config;
use validation_core::openapi::OpenApi;

/// The page holds no script, so that a Content Security Policy need not allow inline ones.
const START: &str = r#"const root = document.getElementById("docs");
SwaggerUIBundle({
  domNode: root,
  url: new URL(root.dataset.document, location.href).href,
  deepLinking: true,
  validatorUrl: null,
});
"#;

/// What to answer a GET request for one path with.
#[derive(Clone)]
pub(super) struct File {
    pub path: String,
    pub headers: Vec<(&'static str, &'static str)>,
    pub content: Bytes,
}

/// Returns the page, with and without a final slash, the files that it loads, and the document.
pub(super) fn files(page_path: &str, document_path: &str, document: &OpenApi) -> Vec<File> {
    let folder = page_path.trim_end_matches('/');
    let json = serde_json::to_vec_pretty(document).unwrap_or_default();
    let mut files = vec![
        File::new(document_path, "application/json", json),
        File::new(&format!("{folder}/start.js"), "text/javascript", START),
    ];
    for path in [folder, &format!("{folder}/")] {
        if !path.is_empty() {
            let page = page(path, folder, document_path);
            files.push(File::new(path, "text/html; charset=utf-8", page));
        }
    }
    files.extend(bundled(folder, "swagger-ui.css", "text/css; charset=utf-8"));
    files.extend(bundled(
        folder,
        "swagger-ui-bundle.js",
        "text/javascript; charset=utf-8",
    ));
    files
}

impl File {
    fn new(path: &str, content_type: &'static str, content: impl Into<Bytes>) -> Self {
        Self {
            path: path.to_owned(),
            headers: vec![("content-type", content_type)],
            content: content.into(),
        }
    }
}

fn bundled(folder: &str, name: &str, content_type: &'static str) -> Option<File> {
    let found = utoipa_swagger_ui::serve(name, Arc::new(Config::default())).ok()??;
    let content = match found.bytes {
        Cow::Borrowed(bytes) => Bytes::from_static(bytes),
        Cow::Owned(bytes) => bytes.into(),
    };
    let mut file = File::new(&format!("{folder}/{name}"), content_type, content);
    file.headers
        .extend(found.gzpipped.then_some(("content-encoding", "gzip")));
    Some(file)
}

/// The links are relative, so the page also works when it is nested, or behind a proxy's prefix.
fn page(own_path: &str, folder: &str, document_path: &str) -> String {
    let root = "../".repeat(own_path.matches('/').count().saturating_sub(1));
    let link = |path| {
        let link = format!("{root}.{path}");
        link.replace('&', "&amp;").replace('"', "&quot;")
    };
    let (folder, document) = (link(folder), link(document_path));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>API docs</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="{folder}/swagger-ui.css">
</head>
<body>
<div id="docs" data-document="{document}"></div>
<script src="{folder}/swagger-ui-bundle.js"></script>
<script src="{folder}/start.js"></script>
</body>
</html>
"#
    )
}
