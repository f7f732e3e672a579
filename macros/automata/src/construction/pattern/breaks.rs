//! Keeps a skip of white space from taking the line breaks that belong to a layout.
//!
//! Beside the newline `\r?\n`, the skip `\s+` gets the exception `[\s--\r\n]*[\r\n].*`.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind, Repetition};

use super::Pattern;
use super::rule_set::Rule;
use crate::base::symbols::Encoding;

const BREAKS: &str = "\n\r\u{85}\u{2028}\u{2029}";

/// The rest of Unicode's white space.
const BLANKS: &str = "\t\x0B\x0C \u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\
                      \u{2007}\u{2008}\u{2009}\u{200A}\u{202F}\u{205F}\u{3000}";

impl Rule {
    /// Whether a match can begin with a line break.
    pub(crate) fn begins_with_break(&self) -> bool {
        !among(&characters(&self.pattern.hir, true), BREAKS).ranges().is_empty()
    }

    /// This rule as one that stops, after nothing but white space, where a match of one of `newlines` could
    /// begin. `None` if it always does.
    pub(crate) fn stopped_by(&self, newlines: &[&Rule], encoding: Encoding) -> Option<Self> {
        let (held, mut firsts) = (characters(&self.pattern.hir, false), ClassUnicode::empty());
        newlines.iter().for_each(|it| firsts.union(&characters(&it.pattern.hir, true)));
        firsts.intersect(&held);
        // Only characters that the rule can hold are named, since any other would add a class to the alphabet.
        let (stops, mut blanks) =
            (among(&firsts, BREAKS), among(&held, &[BLANKS, BREAKS].concat()));
        let mut starts = characters(&self.pattern.hir, true);
        starts.intersect(&blanks);
        if stops.ranges().is_empty() || starts.ranges().is_empty() {
            return None;
        }
        blanks.difference(&stops);
        let any = Hir::dot(if encoding == Encoding::Text { Dot::AnyChar } else { Dot::AnyByte });
        let star = |sub| {
            Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(sub) })
        };
        let class = |class| Hir::class(Class::Unicode(class));
        let mut texts = vec![Hir::concat(vec![star(class(blanks)), class(stops), star(any)])];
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

/// The characters that a match can hold, or with `only_first` begin with. Of bytes, only ASCII counts.
fn characters(hir: &Hir, only_first: bool) -> ClassUnicode {
    let mut all = ClassUnicode::empty();
    match hir.kind() {
        HirKind::Literal(literal) => {
            let count = if only_first { 1 } else { usize::MAX };
            all = class_of(String::from_utf8_lossy(&literal.0).chars().take(count));
        }
        HirKind::Class(Class::Unicode(class)) => all = class.clone(),
        HirKind::Class(Class::Bytes(class)) => {
            all = class_of(
                class.iter().flat_map(|it| it.start()..=it.end().min(0x7F)).map(char::from),
            );
        }
        kind => {
            for part in kind.subs() {
                all.union(&characters(part, only_first));
                let is_needed = part.properties().minimum_len() != Some(0);
                if only_first && is_needed && matches!(kind, HirKind::Concat(_)) {
                    break;
                }
            }
        }
    }
    all
}
