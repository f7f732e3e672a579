//! Writes patterns in the `regex` syntax, for byte strings, and answers questions about them.

use super::class::{Bytes, escaped};
use super::names::{Names, snake_case};
use super::pattern::{Definition, PatternNode};

/// The bytes that need a backslash outside a class.
const SPECIAL: &[u8] = br"\.+*?()|[]{}^$";

/// The pattern that matches just this text.
pub fn literal(text: &[u8]) -> String {
    text.iter().map(|&byte| escaped(byte, SPECIAL)).collect()
}

/// A definition as `subpattern` has it.
pub struct Subpattern {
    pub definition: usize,
    pub name: String,
    pub regex: String,
}

pub struct Writer<'a> {
    definitions: &'a [Definition],
    /// Each comes after those that it uses. A definition has several if flags change its meaning.
    pub subpatterns: Vec<Subpattern>,
    names: Names,
}

impl<'a> Writer<'a> {
    pub fn new(definitions: &'a [Definition]) -> Self {
        Self { definitions, subpatterns: Vec::new(), names: Names::default() }
    }

    /// The pattern for `node`, at a place where case is ignored or not.
    pub fn write(&mut self, node: &PatternNode, ignores_case: bool) -> String {
        match node {
            PatternNode::Text(bytes) => literal(bytes),
            PatternNode::Class(_, Some(written)) => written.clone(),
            PatternNode::Class(members, None) if ignores_case && members.folded() != **members => {
                format!("(?-i:{})", members.regex())
            }
            PatternNode::Class(members, None) => members.regex(),
            PatternNode::Sequence(parts) => {
                parts.iter().map(|part| self.write_part(part, ignores_case)).collect()
            }
            PatternNode::Choice(branches) => {
                Vec::from_iter(branches.iter().map(|branch| self.write(branch, ignores_case)))
                    .join("|")
            }
            PatternNode::Repeat(inner, least, most) => {
                self.write_repeat(inner, (*least, *most), ignores_case)
            }
            PatternNode::Named(definition, inner) => {
                let regex = self.write(inner, ignores_case);
                format!("(?&{})", self.subpattern(*definition, regex))
            }
            PatternNode::Case(ignores_case, inner) => {
                format!(
                    "(?{}:{})",
                    if *ignores_case { "i" } else { "-i" },
                    self.write(inner, *ignores_case)
                )
            }
        }
    }

    /// The same, for a place beside other parts.
    pub fn write_part(&mut self, node: &PatternNode, ignores_case: bool) -> String {
        let regex = self.write(node, ignores_case);
        if matches!(node, PatternNode::Choice(_)) { format!("({regex})") } else { regex }
    }

    pub fn write_repeat(
        &mut self,
        inner: &PatternNode,
        counts: (u32, Option<u32>),
        ignores_case: bool,
    ) -> String {
        let operator = match counts {
            (0, None) => "*".into(),
            (1, None) => "+".into(),
            (0, Some(1)) => "?".into(),
            (least, None) => format!("{{{least},}}"),
            (least, Some(most)) if least == most => format!("{{{least}}}"),
            (least, Some(most)) => format!("{{{least},{most}}}"),
        };
        let regex = self.write(inner, ignores_case);
        match inner {
            PatternNode::Text(bytes) if bytes.len() == 1 => regex + &operator,
            PatternNode::Class(..) | PatternNode::Named(..) | PatternNode::Case(..) => {
                regex + &operator
            }
            // Without the group, `a+?` would be lazy.
            _ => format!("({regex}){operator}"),
        }
    }

    fn subpattern(&mut self, definition: usize, regex: String) -> String {
        if let Some(known) =
            self.subpatterns.iter().find(|it| it.definition == definition && it.regex == regex)
        {
            return known.name.clone();
        }
        let name = self.names.unused(&snake_case(&self.definitions[definition].name));
        self.subpatterns.push(Subpattern { definition, name: name.clone(), regex });
        name
    }
}

impl PatternNode {
    /// The length of its shortest match, and of its longest if there is one.
    pub fn lengths(&self) -> (usize, Option<usize>) {
        match self {
            Self::Text(bytes) => (bytes.len(), Some(bytes.len())),
            Self::Class(..) => (1, Some(1)),
            Self::Sequence(parts) => parts.iter().map(Self::lengths).fold((0, Some(0)), |a, b| {
                (a.0.saturating_add(b.0), a.1.zip(b.1).map(|(a, b)| a.saturating_add(b)))
            }),
            Self::Choice(branches) => {
                branches.iter().map(Self::lengths).fold((usize::MAX, Some(0)), |a, b| {
                    (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b)))
                })
            }
            Self::Repeat(inner, least, most) => {
                let (shortest, longest) = inner.lengths();
                let longest =
                    longest.zip(*most).map(|(length, most)| length.saturating_mul(most as usize));
                (shortest.saturating_mul(*least as usize), longest)
            }
            Self::Named(_, inner) | Self::Case(_, inner) => inner.lengths(),
        }
    }

    pub fn can_be_empty(&self) -> bool {
        self.lengths().0 == 0
    }

    pub fn has_one_length(&self) -> bool {
        matches!(self.lengths(), (shortest, Some(longest)) if shortest == longest)
    }

    /// The bytes that a match can hold, or with `only_first` those that it can start with.
    pub fn bytes(&self, only_first: bool) -> Bytes {
        let all = |nodes: &[Self]| {
            nodes.iter().map(|it| it.bytes(only_first)).fold(Bytes::NONE, Bytes::union)
        };
        match self {
            Self::Text(bytes) => Bytes::of(|byte| {
                bytes.iter().take(if only_first { 1 } else { usize::MAX }).any(|&it| it == byte)
            }),
            Self::Class(members, _) => **members,
            Self::Sequence(parts) => {
                let last = parts.iter().position(|part| only_first && !part.can_be_empty());
                all(last.map_or(parts, |last| &parts[..=last]))
            }
            Self::Choice(branches) => all(branches),
            Self::Repeat(inner, ..) | Self::Named(_, inner) | Self::Case(_, inner) => {
                inner.bytes(only_first)
            }
        }
    }
}
