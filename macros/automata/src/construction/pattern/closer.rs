//! The text of `closed_by`, in which `{name}` stands for a group of the opener.

use regex_syntax::hir::{Hir, HirKind};

use super::meaning::not_utf8;
use super::parsed::{Pattern, Source};
use crate::base::error::Error;
use crate::base::limits::MAX_PATTERN_BYTES;
use crate::base::sequence::PushAll;
use crate::base::suggest::did_you_mean;
use crate::base::symbols::Encoding;

/// One part of a closer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CloserPart {
    /// Fixed bytes.
    Text(Vec<u8>),
    /// What the opener's group of this name has matched.
    Group(String),
}

/// Splits a closer into its parts.
///
/// # Errors
///
/// If it is empty or too long, has a stray brace, or is not UTF-8 in a text lexer.
pub fn closer_parts(source: &Source, encoding: Encoding) -> Result<Vec<CloserPart>, Error> {
    let (mut parts, mut rest) = (Vec::new(), source.bytes());
    if encoding == Encoding::Text && std::str::from_utf8(rest).is_err() {
        return Err(not_utf8());
    } else if rest.len() > MAX_PATTERN_BYTES {
        let problem = format!("the closer is longer than the limit of {MAX_PATTERN_BYTES} bytes");
        return Err(Error::new(problem, "close the token by a short text that marks its end"));
    } else if rest.is_empty() {
        return Err(Error::new(
            "the closer is empty",
            r#"write the text that ends the token, as in `closed_by = "*/"`"#,
        ));
    }
    while let [first, after @ ..] = rest {
        let opens_name = *first == b'{' && after.first() != Some(first);
        let length = opens_name.then(|| after.iter().position(|&byte| byte == b'}')).flatten();
        let name =
            length.and_then(|it| std::str::from_utf8(&after[..it]).ok()).filter(|it| is_name(it));
        rest = match (first, name) {
            (b'{' | b'}', _) if after.first() == Some(first) => {
                push_text(&mut parts, &[*first]);
                &after[1..]
            }
            (b'{', Some(name)) => {
                parts.push(CloserPart::Group(name.into()));
                &after[name.len() + 1..]
            }
            (b'{' | b'}', _) => {
                let brace = char::from(*first);
                return Err(Error::new(
                    format!("the closer has a lone `{brace}`"),
                    format!(
                        "write `{brace}{brace}` for the brace itself, or `{{name}}` for a group of the opener"
                    ),
                ));
            }
            _ => {
                push_text(&mut parts, &[*first]);
                after
            }
        };
    }
    Ok(parts)
}

/// Checks that a closer suits its opener.
///
/// # Errors
///
/// If it names a group that the opener lacks, can be empty, or is nested and equal to the opener.
pub fn check_closer(parts: &[CloserPart], opener: &Pattern, is_nested: bool) -> Result<(), Error> {
    let mut groups = Vec::new();
    list_groups(&opener.hir, &mut groups);
    let mut can_be_empty = true;
    let mut checked = Vec::new();
    for part in parts {
        let CloserPart::Group(name) = part else {
            can_be_empty = false;
            continue;
        };
        if checked.contains(&name) {
            continue;
        }
        checked.push(name);
        let Some((_, group)) = groups.iter().find(|group| group.0 == name) else {
            let help = did_you_mean(name, groups.iter().map(|group| group.0)).unwrap_or_else(|| {
                format!("write `(?<{name}>..)` in a `#[regex]`, or `{{{{` and `}}}}` for the braces themselves")
            });
            return Err(Error::new(
                format!("the closer names the group `{name}`, which the opener lacks"),
                help,
            ));
        };
        let is_optional = crate::construction::groups::takes_part(opener, name) != Some(true);
        can_be_empty &= is_optional || group.properties().minimum_len() == Some(0);
    }
    if can_be_empty {
        let help = "add fixed text to it, or let its group take at least one character";
        return Err(Error::new("the closer can be empty", help));
    }
    let mut own = Vec::new();
    if is_nested && spell(&opener.hir, parts, &mut own).is_some() && own == parts {
        let help = "remove `nested`: each copy of the opener would close the token";
        return Err(Error::new("the closer equals the opener, so nothing can nest", help));
    }
    Ok(())
}

fn is_name(text: &str) -> bool {
    text.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && text.chars().all(|it| it.is_alphanumeric() || it == '_')
}

fn push_text(parts: &mut Vec<CloserPart>, bytes: &[u8]) {
    match parts.last_mut() {
        Some(CloserPart::Text(text)) => text.extend(bytes),
        _ => parts.push(CloserPart::Text(bytes.into())),
    }
}

fn list_groups<'a>(hir: &'a Hir, groups: &mut Vec<(&'a str, &'a Hir)>) {
    if let HirKind::Capture(group) = hir.kind() {
        groups.push_all(group.name.as_deref().map(|name| (name, &*group.sub)));
    }
    for part in hir.kind().subs().iter() {
        list_groups(part, groups);
    }
}

/// Writes the opener as fixed text and groups that `closer` names. `None` if it has anything else.
fn spell(hir: &Hir, closer: &[CloserPart], parts: &mut Vec<CloserPart>) -> Option<()> {
    match hir.kind() {
        HirKind::Literal(literal) => push_text(parts, &literal.0),
        HirKind::Capture(group) => {
            match group.name.as_deref().map(|name| CloserPart::Group(name.into())) {
                Some(part) if closer.contains(&part) => parts.push(part),
                _ => spell(&group.sub, closer, parts)?,
            }
        }
        HirKind::Concat(all) => all.iter().try_for_each(|it| spell(it, closer, parts))?,
        HirKind::Empty | HirKind::Look(_) => {}
        _ => return None,
    }
    Some(())
}
