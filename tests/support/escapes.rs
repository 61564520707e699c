//! The escapes in the haystacks of the `regex` crate's cases.

pub fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while !rest.is_empty() {
        let hex = |digits| u8::from_str_radix(str::from_utf8(digits).unwrap(), 16).unwrap();
        let (byte, len) = match rest {
            [b'\\', b'x', ..] => (hex(&rest[2..4]), 4),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            _ => (rest[0], 1),
        };
        bytes.push(byte);
        rest = &rest[len..];
    }
    bytes
}
