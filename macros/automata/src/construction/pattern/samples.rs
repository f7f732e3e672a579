//! Short texts that a pattern matches, for warnings to show and to try. Assertions are ignored.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::Pattern;
use crate::base::sequence::{IntoVec, PushAll};

/// No part of a pattern gives more samples than this, and no repetition is written out more often.
const MOST: usize = 32;

/// A class with more members is taken to have a `_` by accident.
const LARGEST_LISTED_CLASS: u32 = 70;

/// Texts of the pattern, or of its `group`. The first is among the shortest, and each other one
/// differs from it in one choice. Digits are preferred.
pub fn samples_of(pattern: &Pattern, group: Option<&str>) -> Vec<String> {
    group
        .map_or(Some(&pattern.hir), |name| find_group(&pattern.hir, name))
        .map_or(Vec::new(), samples)
}

/// Whether it has a class of characters, so that its samples may leave out most of its texts.
pub fn has_classes(pattern: &Pattern) -> bool {
    has_class(&pattern.hir)
}

/// If it is an opener, a greedy loop over almost anything and a closer that the loop takes too:
/// that closer, and a text that is meant as two tokens and matches as one.
pub fn overrun_of(pattern: &Pattern) -> Option<(String, String)> {
    overrun(&pattern.hir).filter(|_| !pattern.is_lazy)
}

fn find_group<'a>(hir: &'a Hir, name: &str) -> Option<&'a Hir> {
    match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => Some(hir),
        other => other.subs().iter().find_map(|part| find_group(part, name)),
    }
}

fn has_class(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(_)) || hir.kind().subs().iter().any(has_class)
}

fn ranges(class: &Class) -> Vec<(char, char)> {
    match class {
        Class::Unicode(class) => class.iter().map_to_vec(|it| (it.start(), it.end())),
        Class::Bytes(class) => class.iter().map_to_vec(|it| (it.start().into(), it.end().into())),
    }
}

fn has(ranges: &[(char, char)], character: char) -> bool {
    ranges.iter().any(|range| (range.0..=range.1).contains(&character))
}

fn samples(hir: &Hir) -> Vec<String> {
    let mut all = Vec::new();
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => all.push(String::new()),
        HirKind::Literal(literal) => all.push(String::from_utf8_lossy(&literal.0).into()),
        HirKind::Class(class) => {
            let ranges = ranges(class);
            let size: u32 = ranges.iter().map(|range| range.1 as u32 - range.0 as u32 + 1).sum();
            let usual =
                "10xa".chars().find(|&it| has(&ranges, it)).or(ranges.first().map(|it| it.0));
            let separator = (size <= LARGEST_LISTED_CLASS && has(&ranges, '_')).then_some('_');
            all.push_all(usual.into_iter().chain(separator).map(String::from));
        }
        HirKind::Capture(group) => all = samples(&group.sub),
        HirKind::Alternation(branches) => {
            all.push_all(branches.iter().take(MOST).flat_map(samples))
        }
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let (once, count) = (samples(sub), (*min as usize).min(MOST));
            all.push_all(
                once.first().filter(|it| it.len() <= MOST * MOST).map(|it| it.repeat(count)),
            );
            let start = all.first().filter(|_| *max != Some(*min)).cloned();
            all.push_all(
                start.iter().flat_map(|start| once.iter().map(move |it| format!("{start}{it}"))),
            );
        }
        HirKind::Concat(parts) => {
            all.push(String::new());
            for choices in parts.iter().map(samples) {
                let Some((usual, others)) = choices.split_first() else { return Vec::new() };
                let varied =
                    others.iter().take(MOST - all.len()).map_to_vec(|it| format!("{}{it}", all[0]));
                all.iter_mut().for_each(|it| it.push_str(usual));
                all.push_all(varied);
            }
        }
    }
    all.truncate(MOST);
    all
}

fn overrun(hir: &Hir) -> Option<(String, String)> {
    let HirKind::Concat(parts) = hir.kind() else {
        return hir.kind().subs().iter().find_map(overrun);
    };
    let [opener @ .., inside, last] = &parts[..] else { return None };
    let HirKind::Literal(closer) = last.kind() else { return None };
    let closer = String::from_utf8_lossy(&closer.0).into_owned();
    let opener: String =
        opener.iter().map(|part| samples(part).into_iter().next()).collect::<Option<_>>()?;
    // Such a pattern as `.*\.txt` is meant to take the last of its endings.
    let is_enclosed = !opener.is_empty() && !closer.contains(char::is_alphanumeric);
    (is_enclosed && loops_over(inside, &format!("a {closer}{opener}"), false))
        .then(|| (closer.clone(), format!("{opener}a{closer} {opener}a{closer}")))
}

/// Whether `hir` is a greedy loop in which one class has all of `text`.
fn loops_over(hir: &Hir, text: &str, is_in_loop: bool) -> bool {
    match hir.kind() {
        HirKind::Class(class) => is_in_loop && text.chars().all(|it| has(&ranges(class), it)),
        HirKind::Repetition(repeat) => {
            repeat.greedy && repeat.max.is_none() && loops_over(&repeat.sub, text, true)
        }
        HirKind::Capture(_) | HirKind::Alternation(_) => {
            hir.kind().subs().iter().any(|part| loops_over(part, text, is_in_loop))
        }
        _ => false,
    }
}

/// The one text that the pattern matches, if it is written as that.
pub fn fixed_text_of(pattern: &Pattern) -> Option<Vec<u8>> {
    if let HirKind::Literal(literal) = pattern.hir.kind() { Some(literal.0.to_vec()) } else { None }
}
