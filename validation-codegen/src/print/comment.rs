//! Doc comments in which a schema's text can only be text.
//!
//! rustdoc compiles and runs code blocks. So a fenced block is marked as `text`, and nothing else
//! is left that could begin one: no other fence, no indentation, and no HTML to hide a fence in.

use super::literal::is_unprintable;

const FENCES: [&str; 2] = ["```", "~~~"];

/// Returns the lines of the comment, wrapped at `width` where they have spaces.
pub fn lines(text: &str, width: usize) -> Vec<String> {
    let mut comment = Comment {
        lines: Vec::new(),
        width: width - "/// ".len(),
        is_in_item: false,
    };
    let mut is_in_block = false;
    for line in text
        .trim()
        .replace("\r\n", "\n")
        .split(['\n', '\r'])
        .map(printable)
    {
        let start = line.trim_start();
        let is_fence = FENCES.iter().any(|fence| {
            let rest = start.strip_prefix(fence);
            rest.is_some_and(|rest| !rest.trim_start_matches(['`', '~']).contains('`'))
        });
        match (is_fence, is_in_block) {
            (true, false) => comment.open_block(),
            (true, true) => comment.lines.push("```".to_owned()),
            (false, true) => comment.lines.push(line.trim_end().replace("```", "'''")),
            (false, false) => comment.prose(&line),
        }
        is_in_block ^= is_fence;
    }
    comment.lines.extend(is_in_block.then(|| "```".to_owned()));
    let lines = comment.lines.into_iter();
    let lines = lines.map(|line| format!("/// {line}").trim_end().to_owned());
    lines.filter(|_| !text.trim().is_empty()).collect()
}

struct Comment {
    lines: Vec<String>,
    width: usize,
    /// Whether the last line belongs to an item of a list.
    is_in_item: bool,
}

impl Comment {
    fn open_block(&mut self) {
        self.blank_line();
        self.lines.push("```text".to_owned());
    }

    fn blank_line(&mut self) {
        if self.lines.last().is_some_and(|last| !last.is_empty()) {
            self.lines.push(String::new());
        }
        self.is_in_item = false;
    }

    fn prose(&mut self, line: &str) {
        let line = line.replace("```", r"\`\`\`").replace("~~~", r"\~\~\~");
        let mut words = line.split_whitespace();
        let Some(first) = words.next() else {
            return self.blank_line();
        };
        let is_item = is_list_marker(first);
        if self.is_in_item && !is_item {
            self.blank_line();
        }
        self.is_in_item = is_item;
        let indent = " ".repeat(if is_item { first.len() + 1 } else { 0 });
        // At the start of a line these would open HTML, a quotation or the definition of a link.
        let escape = if first.starts_with(['<', '>']) && !first.starts_with("<http") {
            r"\"
        } else {
            ""
        };
        let mut current = format!("{escape}{first}");
        for word in words {
            // A word that could be markup stays where it is none.
            let can_begin_line =
                word.starts_with(|c: char| c.is_alphabetic() || "`(\"'".contains(c));
            let is_full = current.chars().count() + 1 + word.chars().count() > self.width;
            if is_full && can_begin_line && current.len() > indent.len() {
                self.lines
                    .push(std::mem::replace(&mut current, format!("{indent}{word}")));
            } else {
                current.extend([" ", word]);
            }
        }
        self.lines.push(current);
    }
}

fn is_list_marker(word: &str) -> bool {
    let number = word
        .strip_suffix(['.', ')'])
        .filter(|own| (1..=2).contains(&own.len()));
    ["-", "*", "+"].contains(&word)
        || number.is_some_and(|own| own.bytes().all(|c| c.is_ascii_digit()))
}

/// Spells out the characters that cannot be seen.
fn printable(line: &str) -> String {
    let spell = |c: char| match c {
        '\t' => "    ".to_owned(),
        _ if c.is_whitespace() => " ".to_owned(),
        _ if is_unprintable(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    line.chars().map(spell).collect()
}
