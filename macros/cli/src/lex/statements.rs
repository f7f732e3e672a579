//! Finds the extent of C statements among tokens.

use super::c::{self, Token};

/// The number of tokens of the statement that `code` starts with. `#if .. #endif` counts as one.
pub fn statement_length(code: &[Token]) -> usize {
    let mut length = 0;
    // The `if`s and `do`s whose inner statement is being passed, the innermost last.
    let mut open = Vec::new();
    while let Some(first) = code.get(length) {
        let rest = &code[length..];
        match first.text {
            b"if" | b"for" | b"while" | b"switch" | b"do" => {
                length += 1 + if first.is("do") { 0 } else { c::group_length(&rest[1..]) };
                open.push(first.text);
                continue;
            }
            _ => length += simple_length(rest),
        }
        loop {
            match open.pop() {
                None => return length,
                Some(b"do") => length += simple_length(&code[length..]),
                Some(b"if") if code.get(length).is_some_and(|it| it.is("else")) => {
                    break length += 1;
                }
                Some(_) => {}
            }
        }
    }
    length
}

/// The same for a statement that has no other inside, except in braces.
fn simple_length(code: &[Token]) -> usize {
    let Some(first) = code.first() else { return 0 };
    if first.is_directive() {
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += i32::from(token.directs("if")) - i32::from(token.directs("endif"));
            depth <= 0
        };
        return code.iter().position(closes).map_or(code.len(), |last| last + 1);
    }
    let mut length = c::group_length(code);
    while !(first.is("{") || code[length - 1].is(";") || length == code.len()) {
        // A macro that the file does not define may stand without its semicolon.
        if ["return", "BEGIN", "if"].iter().any(|it| code[length].is(it))
            || code[length].is_directive()
        {
            break;
        }
        length += c::group_length(&code[length..]);
    }
    length
}

/// Whether each way through the statement ends in a `return`.
pub fn always_returns(mut statement: &[Token]) -> bool {
    // A chain of `else if` is followed by this loop, so that only nesting recurses.
    while statement.first().is_some_and(|it| it.is("if")) {
        let rest = &statement[1 + c::group_length(&statement[1..])..];
        let (then, otherwise) = rest.split_at(statement_length(rest));
        if otherwise.is_empty() || !always_returns(then) {
            return false;
        }
        statement = &otherwise[1..];
    }
    let [first, inner @ .., _] = statement else { return false };
    first.is("return") || (first.is("{") && statements(inner).any(always_returns))
}

/// The statements at the top of `code`.
pub fn statements<'a, 't>(mut code: &'a [Token<'t>]) -> impl Iterator<Item = &'a [Token<'t>]> {
    std::iter::from_fn(move || {
        let (first, rest) = code.split_at(statement_length(code));
        code = rest;
        Some(first).filter(|it| !it.is_empty())
    })
}

/// What follows each `return` in `code`, at any depth.
pub fn returned_values<'a, 't>(code: &'a [Token<'t>]) -> impl Iterator<Item = &'a [Token<'t>]> {
    let starts = (0..code.len()).filter(|&it| code[it].is("return"));
    starts.map(|it| without_semicolon(&code[it + 1..it + statement_length(&code[it..])]))
}

pub fn without_semicolon<'a, 't>(statement: &'a [Token<'t>]) -> &'a [Token<'t>] {
    statement.split_last().filter(|it| it.0.is(";")).map_or(statement, |it| it.1)
}

/// Without parentheses around it all.
pub fn bare<'a, 't>(mut value: &'a [Token<'t>]) -> &'a [Token<'t>] {
    while value.len() > 1 && value[0].is("(") && c::group_length(value) == value.len() {
        value = &value[1..value.len() - 1];
    }
    value
}
