//! Keeps a skip of white space from taking the line breaks that belong to a layout.
//!
//! Beside the newline `\r?\n`, the skip `\s+` gets the exception `[\s--\r\n]*[\r\n].*`. A lone `\r` is no
//! part of that, so it is still skipped wherever the newline has no longer match.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind, Repetition};

use super::Pattern;
use super::rule_set::Rule;
use crate::base::symbols::Encoding;

const BREAKS: &str = "\n\r\u{85}\u{2028}\u{2029}";

/// The rest of Unicode's white space.
const BLANKS: &str = "\t\x0B\x0C \u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\
                      \u{2007}\u{2008}\u{2009}\u{200A}\u{202F}\u{205F}\u{3000}";

/// Where in a match a character stands.
#[derive(Clone, Copy, PartialEq)]
enum Where {
    Any,
    First,
    /// It is the whole match.
    Alone,
}

impl Rule {
    /// Whether a match can begin with a line break.
    pub(crate) fn begins_with_break(&self) -> bool {
        !among(&characters(&self.pattern.hir, Where::First), BREAKS).ranges().is_empty()
    }

    /// This rule as one that stops, after nothing but white space, where a match of one of `newlines` could
    /// begin. `None` if it always does.
    pub(crate) fn stopped_by(&self, newlines: &[&Rule], encoding: Encoding) -> Option<Self> {
        let (held, mut firsts) = (characters(&self.pattern.hir, Where::Any), ClassUnicode::empty());
        newlines.iter().for_each(|it| firsts.union(&characters(&it.pattern.hir, Where::First)));
        firsts.intersect(&held);
        // Only characters that the rule can hold are named, since any other would add a class to the alphabet.
        let (stops, mut blanks) =
            (among(&firsts, BREAKS), among(&held, &[BLANKS, BREAKS].concat()));
        let mut starts = characters(&self.pattern.hir, Where::First);
        starts.intersect(&blanks);
        if stops.ranges().is_empty() || starts.ranges().is_empty() {
            return None;
        }
        blanks.difference(&stops);
        let any = Hir::dot(if encoding == Encoding::Text { Dot::AnyChar } else { Dot::AnyByte });
        let repeated = |min, sub: &Hir| {
            Hir::repetition(Repetition { min, max: None, greedy: true, sub: Box::new(sub.clone()) })
        };
        let mut whole = ClassUnicode::empty();
        newlines.iter().for_each(|it| whole.union(&characters(&it.pattern.hir, Where::Alone)));
        whole.intersect(&stops);
        let [blanks, stops, whole] =
            [blanks, stops, whole].map(|it| Hir::class(Class::Unicode(it)));
        let mut texts = vec![
            Hir::concat(vec![repeated(1, &blanks), stops.clone(), repeated(0, &any)]),
            Hir::concat(vec![stops, repeated(1, &any)]),
            whole,
        ];
        texts.extend(self.except.as_ref().map(|it| it.hir.clone()));
        let mut except: Pattern = self.pattern.clone();
        except.hir = Hir::alternation(texts);
        Some(Self { except: Some(except), ..self.clone() })
    }
}

fn class_of(characters: impl Iterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.map(|it| ClassUnicodeRange::new(it, it)))
}

fn among(class: &ClassUnicode, characters: &str) -> ClassUnicode {
    let mut both = class_of(characters.chars());
    both.intersect(class);
    both
}

/// The characters that can stand so in a match, and perhaps more. Of bytes, only ASCII counts.
fn characters(hir: &Hir, place: Where) -> ClassUnicode {
    let mut all = ClassUnicode::empty();
    match hir.kind() {
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            let count = match place {
                Where::Any => usize::MAX,
                Where::First => 1,
                Where::Alone => usize::from(text.chars().count() == 1),
            };
            all = class_of(text.chars().take(count));
        }
        HirKind::Class(Class::Unicode(class)) => all = class.clone(),
        HirKind::Class(Class::Bytes(class)) => {
            all = class_of(
                class.iter().flat_map(|it| it.start()..=it.end().min(0x7F)).map(char::from),
            );
        }
        kind => {
            let is_needed = |part: &Hir| {
                matches!(kind, HirKind::Concat(_)) && part.properties().minimum_len() != Some(0)
            };
            let needed = kind.subs().iter().filter(|it| is_needed(it)).count();
            for part in kind.subs() {
                if place != Where::Alone || needed == usize::from(is_needed(part)) {
                    all.union(&characters(part, place));
                }
                if place == Where::First && is_needed(part) {
                    break;
                }
            }
        }
    }
    all
}
