//! Patterns that are a short list of fixed words, each letter in one case or in both.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::base::sequence::{IntoVec, PushAll};

/// A pattern with more words than this stays in the automaton.
const MAX_WORDS: usize = 8192;

/// Classes with more members than this are not spelt out.
const MAX_CLASS_MEMBERS: usize = 4;

/// One byte of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Letter {
    /// In lower case if `folded`.
    pub byte: u8,
    /// Whether the ASCII letter matches in either case.
    pub folded: bool,
    /// A third form outside ASCII: the Kelvin sign for `k`, the long s for `s`.
    pub exotic: Option<char>,
}

pub(super) type Word = Vec<Letter>;

/// Every word of `hir`, or `None` if it is not such a pattern.
pub(super) fn words(hir: &Hir) -> Option<Vec<Word>> {
    match hir.kind() {
        HirKind::Empty => Some(vec![Word::new()]),
        HirKind::Literal(literal) => Some(vec![exact(&literal.0)]),
        HirKind::Class(class) => class_words(class),
        HirKind::Capture(group) => words(&group.sub),
        HirKind::Repetition(repeat)
            if repeat.greedy && (repeat.min, repeat.max) == (0, Some(1)) =>
        {
            Some([words(&repeat.sub)?, vec![Word::new()]].concat())
        }
        HirKind::Repetition(_) | HirKind::Look(_) => None,
        HirKind::Alternation(branches) => {
            branches.iter().try_fold(Vec::new(), |mut all, branch| {
                all.push_all(words(branch)?);
                (all.len() <= MAX_WORDS).then_some(all)
            })
        }
        HirKind::Concat(parts) => parts.iter().try_fold(vec![Word::new()], |mut heads, part| {
            let tails = words(part)?;
            if let [tail] = &tails[..] {
                for head in heads.iter_mut() {
                    head.extend(tail);
                }
                return Some(heads);
            }
            let joined = heads.iter().flat_map(|h| tails.iter().map(|t| [&h[..], t].concat()));
            // Two lists multiply, and much of their product is cheaper as states than as words.
            let most = if heads.len() == 1 { MAX_WORDS } else { MAX_WORDS / 64 };
            (heads.len() * tails.len() <= most).then(|| joined.into_vec())
        }),
    }
}

fn exact(bytes: &[u8]) -> Word {
    bytes.iter().map_to_vec(|&byte| Letter { byte, folded: false, exotic: None })
}

fn class_words(class: &Class) -> Option<Vec<Word>> {
    let few = MAX_CLASS_MEMBERS + 1;
    let members: Vec<char> = match class {
        Class::Unicode(chars) => {
            chars.iter().flat_map(|r| r.start()..=r.end()).take(few).into_vec()
        }
        Class::Bytes(bytes) if bytes.is_ascii() => {
            bytes.iter().flat_map(|r| r.start()..=r.end()).take(few).map_to_vec(char::from)
        }
        Class::Bytes(_) => return None,
    };
    match members[..] {
        [upper @ 'A'..='Z', lower, ref exotic @ ..]
            if lower == upper.to_ascii_lowercase()
                && matches!(exotic, [] | ['\u{80}'..=char::MAX]) =>
        {
            let exotic = exotic.first().copied();
            Some(vec![vec![Letter { byte: lower as u8, folded: true, exotic }]])
        }
        _ if members.len() > MAX_CLASS_MEMBERS => None,
        _ => Some(members.iter().map_to_vec(|c| exact(c.encode_utf8(&mut [0; 4]).as_bytes()))),
    }
}
