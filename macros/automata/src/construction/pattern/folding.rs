//! Folds the case of classes, in place of `regex-syntax`.
//!
//! That visits each character of a class, a million for `[\s\S]`. Only some 3,000 have another
//! case, so just those are folded here. Each class leaves a numbered group in the syntax tree, and
//! is put back once the rest has been translated.

use std::sync::LazyLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::meaning::{Flags, as_class, meaning, range};
use super::options::Case;
use crate::base::error::Error;
use crate::base::limits::MAX_FOLDED_CHARACTERS;
use crate::base::sequence::IntoVec;
use crate::base::sorted::SortedMap;

/// Every character that has another case, and a few more.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    regex_syntax::parse(r"\p{Changes_When_Casemapped}").map_or(ClassUnicode::empty(), members)
});

/// No pattern has so many groups of its own.
const FIRST_STAND_IN: u32 = 1 << 31;

pub(super) struct Folder<'a> {
    text: &'a str,
    classes: Vec<ClassUnicode>,
    /// By the text of a class, and whether only ASCII folds: its place in `classes`.
    places: SortedMap<(String, bool), usize>,
    is_ascii: bool,
    folded: usize,
}

impl<'a> Folder<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, classes: Vec::new(), places: SortedMap::default(), is_ascii: false, folded: 0 }
    }

    /// Takes each class that ignores case out of `ast`, where Unicode is on. If only ASCII folds,
    /// that goes for single characters too.
    pub fn take_out(&mut self, ast: &mut Ast, flags: &mut Flags) -> Result<(), Error> {
        let item = match ast {
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                return Ok(());
            }
            Ast::Group(group) => {
                let mut inner = *flags;
                group.flags().inspect(|set| inner.apply(set));
                return self.take_out(&mut group.ast, &mut inner);
            }
            Ast::Repetition(repeat) => return self.take_out(&mut repeat.ast, flags),
            Ast::Concat(concat) => return self.take_out_of_all(&mut concat.asts, flags),
            Ast::Alternation(choice) => return self.take_out_of_all(&mut choice.asts, flags),
            _ if !flags.unicode || flags.case == Case::Matters => return Ok(()),
            Ast::Literal(only) if flags.case == Case::IgnoredInAscii => {
                ClassSetItem::Literal((**only).clone())
            }
            Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
            Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
            _ => return Ok(()),
        };
        // Printed, it is the same with the flag `x` as without.
        self.is_ascii = flags.case == Case::IgnoredInAscii;
        let key = (ast.to_string(), self.is_ascii);
        if !self.places.contains_key(&key) {
            let class = self.item(&item)?;
            self.places.insert(key.clone(), self.classes.len());
            self.classes.push(class);
        }
        let (span, index) = (*ast.span(), FIRST_STAND_IN + self.places[&key] as u32);
        let digit = Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: '0' });
        *ast = Ast::group(ast::Group {
            span,
            kind: ast::GroupKind::CaptureIndex(index),
            ast: digit.into(),
        });
        Ok(())
    }

    fn take_out_of_all(&mut self, parts: &mut [Ast], flags: &mut Flags) -> Result<(), Error> {
        for part in parts {
            self.take_out(part, flags)?;
        }
        Ok(())
    }

    /// `hir`, with the classes in the places that were left for them.
    pub fn put_back(&self, hir: Hir) -> Hir {
        if self.classes.is_empty() || hir.kind().subs().is_empty() {
            return hir;
        }
        let all = |parts: Vec<Hir>| parts.into_iter().map_to_vec(|part| self.put_back(part));
        match hir.into_kind() {
            HirKind::Capture(group) => match group.index.checked_sub(FIRST_STAND_IN) {
                Some(place) => Hir::class(Class::Unicode(self.classes[place as usize].clone())),
                None => {
                    Hir::capture(hir::Capture { sub: self.put_back(*group.sub).into(), ..group })
                }
            },
            HirKind::Repetition(repeat) => Hir::repetition(hir::Repetition {
                sub: self.put_back(*repeat.sub).into(),
                ..repeat
            }),
            HirKind::Concat(parts) => Hir::concat(all(parts)),
            HirKind::Alternation(parts) => Hir::alternation(all(parts)),
            _ => unreachable!("no other node has parts"),
        }
    }

    /// The members of `set`, folded. As in the `regex` crate, that comes before any negation.
    fn set(&mut self, set: &ClassSet) -> Result<ClassUnicode, Error> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&mut self, item: &ClassSetItem) -> Result<ClassUnicode, Error> {
        let (mut class, is_negated) = match item {
            ClassSetItem::Bracketed(class) => (self.set(&class.kind)?, class.negated),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend_from_slice(self.item(item)?.ranges());
                }
                (ClassUnicode::new(ranges), false)
            }
            // These hold both cases of all their members.
            ClassSetItem::Perl(_) => (self.unfolded(item)?, false),
            _ => {
                let is_negated = matches!(item, ClassSetItem::Unicode(class) if class.is_negated())
                    || matches!(item, ClassSetItem::Ascii(class) if class.negated);
                let mut class = self.unfolded(item)?;
                if is_negated {
                    class.negate();
                }
                (self.fold(class, item)?, is_negated)
            }
        };
        if is_negated {
            class.negate();
        }
        Ok(class)
    }

    fn unfolded(&self, item: &ClassSetItem) -> Result<ClassUnicode, Error> {
        let range = |first, last| Ok(ClassUnicode::new([ClassUnicodeRange::new(first, last)]));
        match item {
            ClassSetItem::Literal(only) => range(only.c, only.c),
            ClassSetItem::Range(ends) => range(ends.start.c, ends.end.c),
            _ => {
                let (span, kind) = (*item.span(), ClassSet::Item(item.clone()));
                let alone =
                    Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind });
                let flags = Flags { unicode: true, case: Case::Matters };
                meaning(self.text, &alone, flags, false).map(members)
            }
        }
    }

    fn fold(
        &mut self,
        mut class: ClassUnicode,
        item: &ClassSetItem,
    ) -> Result<ClassUnicode, Error> {
        let mut cased = class.clone();
        let ascii =
            self.is_ascii.then(|| ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
        if !cased.is_ascii() {
            cased.intersect(ascii.as_ref().unwrap_or(&CASED));
        }
        self.folded += cased.iter().map(ClassUnicodeRange::len).sum::<usize>();
        if self.folded > MAX_FOLDED_CHARACTERS {
            let error = Error::new(
                format!(
                    "ignoring case passes the limit of {MAX_FOLDED_CHARACTERS} letters in classes"
                ),
                "put wide classes in `(?-i:..)`, or repeat one instead of writing many",
            );
            return Err(error.at(self.text, range(item.span())));
        }
        cased.case_fold_simple();
        ascii.inspect(|ascii| cased.intersect(ascii));
        class.union(&cased);
        Ok(class)
    }
}

impl Flags {
    fn apply(&mut self, set: &ast::Flags) {
        self.unicode = set.flag_state(Flag::Unicode).unwrap_or(self.unicode);
        let written = |is_on| if is_on { Case::Ignored } else { Case::Matters };
        self.case = set.flag_state(Flag::CaseInsensitive).map_or(self.case, written);
    }
}

/// Of a translated class, which has become a literal if it has one member.
fn members(class: Hir) -> ClassUnicode {
    match as_class(&class) {
        Some(Class::Unicode(members)) => members,
        _ => ClassUnicode::empty(),
    }
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

    #[test]
    fn no_other_character_has_another_case() {
        let mut others = super::CASED.clone();
        others.negate();
        for character in others.iter().flat_map(|range| range.start()..=range.end()) {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            assert!(class.literal().is_some(), "{character:?}");
        }
    }

    #[test]
    fn classes_fold_as_in_regex_syntax() {
        let items = [
            r"k",
            r"a-f",
            r"\p{Lu}",
            r"\P{Greek}",
            r"\W",
            r"[:^lower:]",
            r"[^sß]",
            r"\p{sc!=Latin}",
        ];
        for (left, right) in
            items.iter().flat_map(|left| items.map(|right| (left, right))).step_by(3)
        {
            for join in ["", "&&", "--", "~~"] {
                let pattern = format!(r"[a]x((?i)y[^{left}{join}{right}]+(?-i:[b])|\p{{Ll}})[c]");
                let ours = crate::Pattern::new(&pattern).unwrap().hir;
                assert!(ours == regex_syntax::parse(&pattern).unwrap(), "{pattern}");
            }
        }
    }
}
