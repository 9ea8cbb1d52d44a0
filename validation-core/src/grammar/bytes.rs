//! Sizes in bytes as people write them: `"500K"`, `"2M"`, `"1.5 GB"`.

const UNITS: [&str; 5] = ["B", "K", "M", "G", "T"];

/// The number of bytes that `text` stands for. Each unit is 1,024 of the one before.
pub fn parse(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_uppercase();
    let amount = text.trim_end_matches(char::is_alphabetic);
    let power = match &text[amount.len()..] {
        "" | "B" => 0,
        unit => {
            let letter = unit
                .strip_suffix("IB")
                .or(unit.strip_suffix('B'))
                .unwrap_or(unit);
            UNITS[1..].iter().position(|known| *known == letter)? + 1
        }
    };
    let amount: f64 = amount.trim_end().parse().ok()?;
    let bytes = amount * f64::from(1 << 10).powi(power as i32);
    (0.0..u64::MAX as f64)
        .contains(&bytes)
        .then_some(bytes as u64)
}

/// A size for a message, in the largest unit that shows it exactly.
pub fn display(mut amount: u128) -> String {
    let mut power = 0;
    while amount > 0 && amount.is_multiple_of(1024) && power + 1 < UNITS.len() {
        amount /= 1024;
        power += 1;
    }
    match power {
        0 => format!("{amount} B"),
        _ => format!("{amount} {}iB", UNITS[power]),
    }
}

#[cfg(test)]
mod tests {
    use super::{display, parse};

    #[test]
    fn reads_and_writes_units() {
        assert_eq!(parse("500"), Some(500));
        assert_eq!(parse("2M"), Some(2 << 20));
        assert_eq!(parse("1.5 kb"), Some(1536));
        assert_eq!(parse("1KiB"), Some(1024));
        assert_eq!([parse("M"), parse("-1K"), parse("2X")], [None; 3]);
        assert_eq!(display(2 << 20), "2 MiB");
        assert_eq!(display(1500), "1500 B");
    }
}
