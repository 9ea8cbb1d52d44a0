//! "Did you mean": the known name nearest to a wrong one.

/// Longer text is no typo of a name, and comparing it would cost more than reading it did.
const LONGEST: usize = 64;

/// The name in `known` that `given` is most likely a typo of, if any is close.
pub fn nearest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if given.len() > LONGEST {
        return None;
    }
    let given = given.trim().to_lowercase();
    let tolerance = given.chars().count().div_ceil(3);
    known
        .into_iter()
        .map(|name| (strsim::osa_distance(&given, &name.to_lowercase()), name))
        .filter(|&(distance, name)| distance <= tolerance && distance < name.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// Whether `given` is `name` but for letter case and outer spaces.
pub fn same_but_for_case(given: &str, name: &str) -> bool {
    let given = given.trim();
    if given.is_ascii() && name.is_ascii() {
        return given.eq_ignore_ascii_case(name);
    }
    let lower_name = name.chars().flat_map(char::to_lowercase);
    given.chars().flat_map(char::to_lowercase).eq(lower_name)
}
