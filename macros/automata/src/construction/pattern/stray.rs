//! Lets wide classes take bytes that are not UTF-8, as logos did before 0.16.

use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
    Repetition,
};

use crate::base::sequence::IntoVec;

/// `hir`, where a class that holds every character past ASCII also takes any one byte past it.
///
/// Where it `is_looped`, the bytes alone match the same and need fewer states.
pub(super) fn widened(hir: &Hir, is_looped: bool) -> Hir {
    let all = |parts: &[Hir], is_looped| parts.iter().map_to_vec(|it| widened(it, is_looped));
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => match as_bytes(class) {
            Some(bytes) if is_looped => bytes,
            Some(bytes) => Hir::alternation(vec![hir.clone(), bytes]),
            None => hir.clone(),
        },
        HirKind::Repetition(repeat) => {
            let is_looped = repeat.max.is_none() && repeat.min <= 1;
            Hir::repetition(Repetition { sub: widened(&repeat.sub, is_looped).into(), ..*repeat })
        }
        HirKind::Capture(Capture { index, name, sub }) => Hir::capture(Capture {
            index: *index,
            name: name.clone(),
            sub: widened(sub, is_looped).into(),
        }),
        HirKind::Concat(parts) => Hir::concat(all(parts, false)),
        HirKind::Alternation(parts) => Hir::alternation(all(parts, is_looped)),
        _ => hir.clone(),
    }
}

/// Its ASCII members and all later bytes, if it holds all later characters.
fn as_bytes(class: &ClassUnicode) -> Option<Hir> {
    let mut missing = ClassUnicode::new([ClassUnicodeRange::new('\u{80}', char::MAX)]);
    missing.difference(class);
    let ascii = class.iter().filter(|range| range.start().is_ascii());
    let ranges = ascii.map(|it| ClassBytesRange::new(it.start() as u8, it.end().min('\x7F') as u8));
    let bytes = ClassBytes::new(ranges.chain([ClassBytesRange::new(0x80, 0xFF)]));
    missing.ranges().is_empty().then(|| Hir::class(Class::Bytes(bytes)))
}
