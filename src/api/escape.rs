//! Plain text as a pattern.

use alloc::string::String;

/// A pattern that matches exactly `text`. It may stand inside a larger one, though the flag
/// `x` would ignore its white space.
///
/// ```
/// assert_eq!(tabrex::escape("1+1 = 2?"), r"1\+1 = 2\?");
/// ```
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for symbol in text.chars() {
        if r"\.+*?()|[]{}^$#&-~".contains(symbol) {
            pattern.push('\\');
        }
        pattern.push(symbol);
    }
    pattern
}
