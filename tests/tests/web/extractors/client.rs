//! A client that sends exactly the bytes it is given, well-formed or not.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serde_json::Value;

pub struct Request {
    head: String,
    body: Vec<u8>,
}

#[derive(Debug, PartialEq)]
pub struct Response {
    pub status: u16,
    pub content_type: String,
    pub body: Value,
}

pub fn get(target: &str) -> Request {
    Request::new("GET", target)
}

pub fn post(target: &str) -> Request {
    Request::new("POST", target)
}

impl Request {
    pub fn new(method: &str, target: &str) -> Self {
        Self {
            head: format!("{method} {target} HTTP/1.1\r\nHost: localhost\r\n"),
            body: Vec::new(),
        }
    }

    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.head += &format!("{name}: {value}\r\n");
        self
    }

    pub fn body(mut self, content_type: &str, body: impl Into<Vec<u8>>) -> Self {
        self.body = body.into();
        let length = self.body.len().to_string();
        self.header("Content-Type", content_type)
            .header("Content-Length", &length)
    }

    pub fn json(self, body: impl Into<Vec<u8>>) -> Self {
        self.body("application/json", body)
    }

    pub fn form(self, body: impl Into<Vec<u8>>) -> Self {
        self.body("application/x-www-form-urlencoded", body)
    }

    /// Sends the first chunk of a body, and never the rest.
    pub fn unfinished(mut self, content_type: &str, chunk: &[u8]) -> Self {
        self.body = [format!("{:x}\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat();
        self.header("Content-Type", content_type)
            .header("Transfer-Encoding", "chunked")
    }

    /// Sends a whole body in chunks, with no type.
    pub fn chunked(mut self, body: &[u8]) -> Self {
        if !body.is_empty() {
            self.body = [format!("{:x}\r\n", body.len()).as_bytes(), body, b"\r\n"].concat();
        }
        self.body.extend(b"0\r\n\r\n");
        self.header("Transfer-Encoding", "chunked")
    }

    pub fn send(&self, address: SocketAddr) -> Response {
        let (head, body) = self.exchange(address);
        let content_type = header_in(&head, "content-type: ");
        Response {
            status: header_in(&head, "HTTP/1.1 ")[..3].parse().unwrap(),
            content_type: content_type.to_owned(),
            body: match content_type {
                "" => Value::Null,
                json if json.ends_with("json") => serde_json::from_slice(&body).unwrap(),
                _ => String::from_utf8(body).unwrap().into(),
            },
        }
    }

    /// Sends the request, and returns one header of the response.
    pub fn response_header(&self, address: SocketAddr, name: &str) -> String {
        header_in(&self.exchange(address).0, &format!("{name}: ")).to_owned()
    }

    fn exchange(&self, address: SocketAddr) -> (Vec<String>, Vec<u8>) {
        let mut stream = TcpStream::connect(address).unwrap();
        stream
            .set_read_timeout(Some(Duration::from_secs(60)))
            .unwrap();
        let bytes = [self.head.as_bytes(), b"\r\n", &self.body].concat();
        stream.write_all(&bytes).unwrap();

        let mut reader = BufReader::new(stream);
        let lines = reader.by_ref().lines().map(Result::unwrap);
        let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        let mut body = vec![0; header_in(&head, "content-length: ").parse().unwrap_or(0)];
        reader.read_exact(&mut body).unwrap();
        (head, body)
    }
}

/// The rest of the line that has this start, or nothing.
fn header_in<'a>(head: &'a [String], start: &str) -> &'a str {
    let found = head.iter().find_map(|line| line.strip_prefix(start));
    found.unwrap_or_default()
}

impl Response {
    /// The body of a response that must be a success.
    #[track_caller]
    pub fn ok(self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        self.body
    }

    /// Asserts the status, and the errors as `path code` in the order of their paths.
    #[track_caller]
    pub fn assert_rejected(&self, status: u16, expected: &[&str]) {
        assert_eq!(
            (self.status, &self.body["code"]),
            (status, &status.into()),
            "{}",
            self.body
        );
        assert_eq!(self.content_type, "application/json");
        let mut faults = Vec::new();
        for (path, errors) in self.body["errors"].as_object().unwrap() {
            for error in errors.as_array().unwrap() {
                faults.push(format!("{path} {}", error["error"].as_str().unwrap()));
            }
        }
        faults.sort();
        assert_eq!(faults, expected);
    }

    /// The first message at `path`.
    pub fn message(&self, path: &str) -> &Value {
        &self.body["errors"][path][0]["message"]
    }
}
