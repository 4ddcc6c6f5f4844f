//! Turns bytes as editors save them into text with `\n` line ends, and back.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GB18030, GBK, UTF_8, UTF_16BE, UTF_16LE};

pub const UNMARKED_UTF16: &str = "it seems to be UTF-16 with no byte-order mark; save it as UTF-8";

pub fn decode(bytes: &[u8]) -> String {
    with_plain_line_ends(&encoding_of(bytes).decode(bytes).0)
}

/// Encodes `text` with the encoding, the byte-order mark and the line ends of `original`. None if
/// that encoding cannot hold `text`, or does not reproduce `original` exactly.
pub fn encode_like(original: &[u8], text: &str) -> Option<Vec<u8>> {
    let encoding = encoding_of(original);
    let (old, _) = encoding.decode_without_bom_handling(original);
    let mark = if old.starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" };
    let new = format!("{mark}{}", text.replace('\n', first_line_end(&old)));
    encode(&new, encoding).filter(|_| encode(&old, encoding).as_deref() == Some(original))
}

/// Spots UTF-16 with no byte-order mark by its ASCII's zero bytes. No library detects it reliably.
pub fn is_unmarked_utf16(bytes: &[u8]) -> bool {
    matches!(bytes, [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..])
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // The detector gives the same answer, but takes many times as long.
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    match detector.guess(country_hint(bytes), Utf8Detection::Allow) {
        // GB18030 extends GBK. Both decode alike, but only GB18030 can encode all that they decode.
        guess if guess == GBK => GB18030,
        guess => guess,
    }
}

/// The detector misjudges short samples: it takes `1；` in GBK for Cyrillic. So if there are under
/// 12 non-ASCII characters, and all could be common Chinese ones, it is told to expect Chinese.
fn country_hint(bytes: &[u8]) -> Option<&'static [u8]> {
    let pairs: Vec<_> = bytes.split(u8::is_ascii).flat_map(|run| run.chunks(2)).take(12).collect();
    let is_common = |pair: &&[u8]| matches!(pair, [0xA1..=0xD7, 0xA1..=0xFE]);
    (pairs.len() < 12 && pairs.iter().all(is_common)).then_some(b"cn")
}

fn encode(text: &str, encoding: &'static Encoding) -> Option<Vec<u8>> {
    // `encoding_rs` reads UTF-16, and does not write it.
    if encoding == UTF_16LE {
        return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    } else if encoding == UTF_16BE {
        return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    let (bytes, _, has_lost_characters) = encoding.encode(text);
    (!has_lost_characters).then(|| bytes.into_owned())
}

pub fn first_line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|first| &text[first..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

pub fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_its_text_and_its_own_bytes_back() {
        let stored: [(&[u8], &str); 10] = [
            (b"prints(\"gr\xF6\xDFe\");", "prints(\"größe\");"),
            (b"a\xC3\xA9\n", "aé\n"),
            (b"\xEF\xBB\xBFa\xC3\xA9\r\n", "aé\n"),
            (b"/* caf\xE9 */\r", "/* café */\n"),
            (b"\xFF\xFEa\0\xE9\0\r\0\n\0", "aé\n"),
            (b"\xFE\xFF\0a\0\xE9\0\n", "aé\n"),
            (b"int a = 1\xA3\xBB\n", "int a = 1；\n"),
            (b"prints(\"\xC4\xE3\xBA\xC3\");", "prints(\"你好\");"),
            (b"f\xA3\xA8a\xA3\xAC b\xA3\xA9;", "f（a， b）;"),
            (b"// \xD6\xD0\xCE\xC4 \x94\x39\xFC\x36\n", "// 中文 😀\n"),
        ];
        for (bytes, text) in stored {
            assert_eq!(decode(bytes), text);
            assert_eq!(encode_like(bytes, text).as_deref(), Some(bytes));
        }
    }

    #[test]
    fn a_stray_byte_spoils_only_itself_and_is_not_written_back() {
        for (bytes, text) in
            [(&b"\xFF\xFE\x00\xD8a\0"[..], "\u{FFFD}a"), (b"\xEF\xBB\xBF\xC3\xA9\xE9", "é\u{FFFD}")]
        {
            assert_eq!((&*decode(bytes), encode_like(bytes, text)), (text, None));
        }
    }
}
