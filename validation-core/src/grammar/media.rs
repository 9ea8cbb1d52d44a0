//! The names that `mimes` takes: the types that can be told from a file's content.

/// Extensions, and the media type that such content is recognised as. Text formats have no
/// signature, so they all count as plain text.
#[rustfmt::skip]
const KNOWN: &[(&[&str], &str)] = &[
    (&["jpg", "jpeg"], "image/jpeg"),
    (&["png"], "image/png"),
    (&["gif"], "image/gif"),
    (&["webp"], "image/webp"),
    (&["avif"], "image/avif"),
    (&["heic", "heif"], "image/heif"),
    (&["bmp"], "image/bmp"),
    (&["tif", "tiff"], "image/tiff"),
    (&["ico"], "image/vnd.microsoft.icon"),
    (&["mp3"], "audio/mpeg"),
    (&["m4a"], "audio/m4a"),
    (&["ogg"], "audio/ogg"),
    (&["flac"], "audio/x-flac"),
    (&["wav"], "audio/x-wav"),
    (&["mp4"], "video/mp4"),
    (&["webm"], "video/webm"),
    (&["mkv"], "video/x-matroska"),
    (&["mov"], "video/quicktime"),
    (&["avi"], "video/x-msvideo"),
    (&["pdf"], "application/pdf"),
    (&["rtf"], "application/rtf"),
    (&["epub"], "application/epub+zip"),
    (&["zip"], "application/zip"),
    (&["gz"], "application/gzip"),
    (&["tar"], "application/x-tar"),
    (&["7z"], "application/x-7z-compressed"),
    (&["doc"], "application/msword"),
    (&["docx"], "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    (&["xlsx"], "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    (&["pptx"], "application/vnd.openxmlformats-officedocument.presentationml.presentation"),
    (&["odt"], "application/vnd.oasis.opendocument.text"),
    (&["ods"], "application/vnd.oasis.opendocument.spreadsheet"),
    (&["html"], "text/html"),
    (&["xml"], "text/xml"),
    (&["txt", "csv", "tsv", "md", "json", "text/csv", "application/json"], "text/plain"),
];

/// Whether `name`, an extension, a media type or `image/*`, takes content of the type `found`.
pub fn covers(name: &str, found: &str) -> bool {
    let name = name.trim_start_matches('.').to_ascii_lowercase();
    match name.strip_suffix('*') {
        Some(family) => family.ends_with('/') && found.starts_with(family),
        None => {
            name == found
                || KNOWN
                    .iter()
                    .any(|(names, known)| *known == found && names.contains(&&*name))
        }
    }
}

/// Whether any content could pass under `name`.
pub fn is_known(name: &str) -> bool {
    KNOWN.iter().any(|(_, known)| covers(name, known))
}

/// Whether a file name ends in a dot and `extension`, in any case.
pub fn has_extension(name: &str, extension: &str) -> bool {
    let extension = extension.trim_start_matches('.');
    let parts = name.split_at_checked(name.len().saturating_sub(extension.len()));
    parts.is_some_and(|(stem, end)| stem.ends_with('.') && end.eq_ignore_ascii_case(extension))
}
