//! The names that `--encoding` takes.

use encoding_rs::Encoding;

pub fn parse(label: &str) -> Result<&'static Encoding, &'static str> {
    // The standard's labels are strict about hyphens; people write `latin-1`, `euckr`, `utf_16_le`.
    let bare = label.replace(['-', '_', ' '], "").to_ascii_lowercase();
    let hyphenated =
        (bare.char_indices()).map(|(at, _)| format!("{}-{}", &bare[..at], &bare[at..]));
    let spellings = [label.into(), label.replace('_', "-"), bare.clone()];
    (spellings.into_iter().chain(hyphenated))
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .or_else(|| alias(&bare))
        .ok_or(
            "not a supported encoding; use a label of the WHATWG Encoding Standard, such as \
             utf-8, utf-16le, utf-16be, latin1, windows-1251, koi8-r, shift_jis or gbk, or \
             convert the file with iconv",
        )
}

/// Names from Windows, Python and iconv that the standard lacks.
fn alias(bare: &str) -> Option<&'static Encoding> {
    let code_page = ["cp", "ms", "windows"]
        .iter()
        .find_map(|prefix| bare.strip_prefix(prefix));
    Some(match code_page.unwrap_or(bare) {
        "utf8sig" | "utf8bom" | "65001" => encoding_rs::UTF_8,
        "1200" => encoding_rs::UTF_16LE,
        "1201" => encoding_rs::UTF_16BE,
        "874" => encoding_rs::WINDOWS_874,
        "932" => encoding_rs::SHIFT_JIS,
        "936" | "euccn" => encoding_rs::GBK,
        "949" | "uhc" | "51949" => encoding_rs::EUC_KR,
        "950" => encoding_rs::BIG5,
        "macroman" | "10000" => encoding_rs::MACINTOSH,
        "maccyrillic" | "10007" => encoding_rs::X_MAC_CYRILLIC,
        "20866" => encoding_rs::KOI8_R,
        "21866" => encoding_rs::KOI8_U,
        "20932" | "51932" => encoding_rs::EUC_JP,
        "iso2022jp" | "50220" => encoding_rs::ISO_2022_JP,
        "54936" => encoding_rs::GB18030,
        "28591" => encoding_rs::WINDOWS_1252,
        "latin9" | "28605" => encoding_rs::ISO_8859_15,
        _ => return None,
    })
}
