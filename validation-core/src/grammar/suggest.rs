//! "Did you mean": the known name nearest to a wrong one.

/// Longer text is no typo of a name, and comparing it would cost more than reading it did.
const LONGEST: usize = 64;

/// The name in `known` that `given` is most likely a typo of, if any is close.
pub fn nearest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let mut known = known.into_iter();
    nearest_of(given, &mut || known.next())
}

/// Takes a function, as `dyn Iterator` would compile all of an iterator's methods.
fn nearest_of<'a>(given: &str, next_name: &mut dyn FnMut() -> Option<&'a str>) -> Option<&'a str> {
    if given.len() > LONGEST {
        return None;
    }
    let given = given.trim().to_lowercase();
    let tolerance = given.chars().count().div_ceil(3);
    let (mut nearest, mut least) = (None, tolerance + 1);
    while let Some(name) = next_name() {
        let distance = strsim::osa_distance(&given, &name.to_lowercase());
        if distance < least && distance < name.len() {
            (nearest, least) = (Some(name), distance);
        }
    }
    nearest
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
