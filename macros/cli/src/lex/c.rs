//! Reads just enough C to know an action's statements.

use super::{Message, Span, decoded, find, line_end, run_end};

/// A name, a number, a literal, a line of the preprocessor, or one other byte.
#[derive(Clone)]
pub struct Token<'t> {
    pub text: &'t [u8],
    pub span: Span,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text.as_bytes()
    }

    pub fn is_name(&self) -> bool {
        self.text[0].is_ascii_alphabetic() || self.text[0] == b'_'
    }

    /// Whether it is a line of the preprocessor whose keyword starts so.
    pub fn directs(&self, start: &str) -> bool {
        matches!(self.text, [b'#', line @ ..] if line.trim_ascii().starts_with(start.as_bytes()))
    }

    pub fn is_directive(&self) -> bool {
        self.text.len() > 1 && self.text[0] == b'#'
    }
}

/// The tokens with no blanks between them.
pub fn spelling(tokens: &[Token]) -> String {
    tokens.iter().map(|it| decoded(it.text)).collect()
}

/// The end of the comment at `start`, if one is there.
pub fn comment_end(text: &[u8], start: usize) -> Option<usize> {
    match text.get(start..start + 2)? {
        b"/*" => Some(find(text, start + 2, b"*/").map_or(text.len(), |end| end + 2)),
        // A backslash at the end of its line continues it.
        b"//" => std::iter::successors(Some(line_end(text, start)), |&end| {
            (end < text.len() && text[..end].ends_with(b"\\")).then(|| line_end(text, end + 1))
        })
        .last(),
        _ => None,
    }
}

/// The end of the string or character at `start`, or of its line if it is not closed.
pub fn literal_end(text: &[u8], start: usize) -> usize {
    let mut offset = start + 1;
    while text.get(offset).is_some_and(|&byte| byte != text[start] && byte != b'\n') {
        offset += if text[offset] == b'\\' { 2 } else { 1 };
    }
    text.len().min(offset + usize::from(text.get(offset) == Some(&text[start])))
}

/// The end of the action at `start`, which is the first end of a line outside all braces.
pub fn action_end(text: &[u8], start: usize) -> Result<usize, Message> {
    let (mut offset, mut open) = (start, Vec::new());
    while let Some(&byte) = text.get(offset) {
        match byte {
            b'\n' if open.is_empty() => break,
            b'{' => open.push(offset),
            b'}' => drop(open.pop()),
            _ => {}
        }
        let literal = b"\"'".contains(&byte).then(|| literal_end(text, offset));
        offset = literal.or(comment_end(text, offset)).unwrap_or(offset + 1);
    }
    match open.first() {
        Some(&brace) => {
            Err(Message::new(brace..brace + 1, "this action never ends", "close it with `}`"))
        }
        None => Ok(offset),
    }
}

pub fn tokens(text: &[u8], span: Span) -> Vec<Token<'_>> {
    pieces(text, span).0
}

pub fn comments(text: &[u8], span: Span) -> Vec<Span> {
    pieces(text, span).1
}

/// The tokens and the comments in `span`.
fn pieces(text: &[u8], span: Span) -> (Vec<Token<'_>>, Vec<Span>) {
    let (text, mut start) = (&text[..span.end], span.start);
    let (mut tokens, mut comments, mut starts_line) = (Vec::new(), Vec::new(), true);
    let is_in_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    while let Some(&first) = text.get(start) {
        if let Some(end) = comment_end(text, start) {
            comments.push(start..end);
            start = end;
        } else if first.is_ascii_whitespace() || text[start..].starts_with(b"\\\n") {
            starts_line |= first == b'\n';
            start += if first == b'\\' { 2 } else { 1 };
        } else {
            let end = match first {
                b'"' | b'\'' => literal_end(text, start),
                b'#' if starts_line => directive_end(text, start),
                _ => run_end(text, start, is_in_name).max(start + 1),
            };
            tokens.push(Token { text: &text[start..end], span: start..end });
            (start, starts_line) = (end, false);
        }
    }
    (tokens, comments)
}

fn directive_end(text: &[u8], mut offset: usize) -> usize {
    while let Some(&byte) = text.get(offset).filter(|&&byte| byte != b'\n') {
        let literal = (byte == b'"').then(|| literal_end(text, offset));
        offset = literal
            .or(comment_end(text, offset))
            .unwrap_or(offset + if byte == b'\\' { 2 } else { 1 });
    }
    offset.min(text.len())
}

/// The number of tokens up to and with the bracket that closes the first, or of all.
pub fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += match token.text {
            b"(" | b"[" | b"{" => 1,
            b")" | b"]" | b"}" => -1,
            _ => 0,
        };
        depth <= 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

/// What stands between the commas of the parentheses that `tokens` start with.
pub fn arguments<'a, 't>(tokens: &'a [Token<'t>]) -> Vec<&'a [Token<'t>]> {
    separated(tokens.get(1..group_length(tokens).saturating_sub(1)).unwrap_or_default())
}

/// What stands between the commas that are in no brackets.
pub fn separated<'a, 't>(inside: &'a [Token<'t>]) -> Vec<&'a [Token<'t>]> {
    let (mut arguments, mut start, mut offset) = (Vec::new(), 0, 0);
    while offset < inside.len() {
        if inside[offset].is(",") {
            arguments.push(&inside[start..offset]);
            start = offset + 1;
        }
        offset += group_length(&inside[offset..]);
    }
    arguments.push(&inside[start..]);
    arguments
}

/// Whether the name at `index`, or an element of it, may be written to there.
pub fn is_written(code: &[Token], index: usize) -> bool {
    let rest = &code[index + 1..];
    let skip = if rest.first().is_some_and(|it| it.is("[")) { group_length(rest) } else { 0 };
    let before = spelling(&code[index.saturating_sub(2)..index]);
    let after = spelling(&rest[skip..rest.len().min(skip + 3)]);
    let assigns = |operator| after.starts_with(operator) && !after.starts_with("==");
    "= += -= *= /= %= &= |= ^= <<= >>= ++ --".split(' ').any(assigns)
        || matches!((&before[..], skip), ("++" | "--", _) | ("(&" | ",&" | "=&", 0))
}

/// Whether `list` has this word.
pub fn lists(list: &str, word: &[u8]) -> bool {
    list.split(' ').any(|it| it.as_bytes() == word)
}
