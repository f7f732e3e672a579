//! Reads and writes the messages of the base protocol.
//!
//! `lsp_server::Connection` would end at the first body that is no JSON, or that holds a lone
//! surrogate. Editors do send those, for a text that has one.

use std::io::{self, BufRead, ErrorKind, Read, Write};

use serde_json::Value;

/// The next body, or `None` at the end of the input.
///
/// After a bad header there is no telling where the next message starts, so that is an error.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let bad = |problem: String| io::Error::new(ErrorKind::InvalidData, problem);
    let (mut length, mut is_first) = (None, true);
    loop {
        let mut line = String::new();
        if input.read_line(&mut line)? == 0 && is_first {
            return Ok(None);
        }
        is_first = false;
        let malformed = || bad(format!("malformed header {line:?}"));
        match line.strip_suffix("\r\n").ok_or_else(malformed)?.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = Some(value.trim().parse::<u64>().map_err(|_| malformed())?);
            }
            Some(_) => {}
            None if line == "\r\n" => break,
            None => return Err(malformed()),
        }
    }
    let length = length.ok_or_else(|| bad("a message has no Content-Length".into()))?;
    let mut body = Vec::new();
    if input.take(length).read_to_end(&mut body)? as u64 != length {
        return Err(bad("the input ends inside a message".into()));
    }
    replace_lone_surrogates(&mut body);
    Ok(Some(body))
}

/// Puts U+FFFD for each lone surrogate, which a Rust string cannot hold. The two are equally long
/// in every encoding, so all positions stay right.
fn replace_lone_surrogates(body: &mut [u8]) {
    let unit_at = |body: &[u8], offset: usize| {
        let digits = body.get(offset..offset + 6)?.strip_prefix(br"\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut offset = 0;
    while offset < body.len() {
        offset += match (unit_at(body, offset), &mut body[offset..]) {
            (Some(0xD800..0xDC00), rest) if matches!(unit_at(rest, 6), Some(0xDC00..0xE000)) => 12,
            (Some(0xD800..0xE000), rest) => {
                rest[..6].copy_from_slice(br"\uFFFD");
                6
            }
            (_, rest @ [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..]) => {
                rest[..3].copy_from_slice("\u{FFFD}".as_bytes());
                3
            }
            (_, [b'\\', ..]) => 2,
            _ => 1,
        };
    }
}

pub fn write(output: &mut impl Write, mut message: Value) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let body = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
