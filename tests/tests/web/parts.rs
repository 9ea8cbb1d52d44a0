//! Multipart bodies, written as a browser writes them.

pub const CONTENT_TYPE: &str = "multipart/form-data; boundary=XyZ";

/// The start of a PNG file, which is as much as is needed to tell its type.
pub const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";

#[derive(Default)]
pub struct Parts(pub Vec<u8>);

impl Parts {
    pub fn raw(mut self, headers: impl AsRef<[u8]>, content: impl AsRef<[u8]>) -> Self {
        let (headers, content) = (headers.as_ref(), content.as_ref());
        self.0
            .extend([b"--XyZ\r\n", headers, b"\r\n\r\n", content, b"\r\n"].concat());
        self
    }

    pub fn text(self, name: &str, text: impl AsRef<[u8]>) -> Self {
        self.raw(disposition(name), text)
    }

    /// A file that claims to be a PNG image.
    pub fn file(self, name: &str, file_name: &str, content: impl AsRef<[u8]>) -> Self {
        let rest = format!("; filename=\"{file_name}\"\r\nContent-Type: image/png");
        self.raw(disposition(name) + &rest, content)
    }

    /// A part with the media type of JSON.
    pub fn json(self, name: &str, file_name: Option<&str>, json: &str) -> Self {
        let file_name = file_name.map(|name| format!("; filename=\"{name}\""));
        let rest = file_name.unwrap_or_default() + "\r\nContent-Type: application/json";
        self.raw(disposition(name) + &rest, json)
    }

    pub fn finish(self) -> Vec<u8> {
        [&self.0[..], b"--XyZ--\r\n"].concat()
    }
}

pub fn disposition(name: &str) -> String {
    format!("Content-Disposition: form-data; name=\"{name}\"")
}
