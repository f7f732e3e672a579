//! Parses classes such as `[a-z]{-}[[:xdigit:]]`.

use super::{Parsed, PatternNode, Reader};
use crate::lex::class::{Bytes, in_class, other_case};
use crate::lex::{Message, decoded, run_end};

impl Reader<'_> {
    /// Reads a class, with any `{-}` and `{+}` after it.
    pub(super) fn classes(&mut self) -> Parsed<PatternNode> {
        let start = self.offset();
        let (mut listed, mut is_negated, mut written) = self.class()?;
        let members =
            |listed: Bytes, is_negated| if is_negated { listed.complement() } else { listed };
        while let [b'{', operator @ (b'-' | b'+'), b'}', b'[', ..] = *self.rest() {
            self.advance(3);
            let (right, is_right_negated, _) = self.class()?;
            if operator == b'+' && (is_negated || is_right_negated) {
                let problem =
                    "flex ignores the `^` of a class beside `{+}`, and so does the translation";
                self.warnings.push(Message::new(
                    start..self.offset().max(start),
                    problem,
                    "write the union as one class",
                ));
            }
            listed = match operator {
                b'+' => listed.union(right),
                _ => members(listed, !is_negated)
                    .union(members(right, is_right_negated))
                    .complement(),
            };
            (is_negated, written) = (false, None);
        }
        Ok(PatternNode::Class(members(listed, is_negated).into(), written))
    }

    /// Reads `[..]`. It gives the bytes that are listed, whether it is negated, and its translation.
    fn class(&mut self) -> Parsed<(Bytes, bool, Option<String>)> {
        let unclosed = self
            .error("this class never ends", "close it with `]`, or write `\\[` for the character");
        self.advance(1);
        let (is_negated, folds) = (self.eat(b"^"), self.flags.ignores_case);
        // Where case is ignored, flex folds only some ranges, while the `regex` syntax folds all.
        let (mut listed, mut unfolded, mut written, mut is_alike) =
            (Bytes::NONE, Bytes::NONE, String::new(), true);
        while written.is_empty() || !self.eat(b"]") {
            let (item, other_cases);
            if let Some((name, is_complement, members)) = self.posix_class()? {
                let has_case = folds && ["lower", "upper"].contains(&name.as_str());
                item = match (is_complement, has_case) {
                    (true, true) => Bytes::NONE,
                    (true, false) => members.complement(),
                    (false, _) => members,
                };
                other_cases = if has_case { item.folded() } else { item };
                is_alike &= !(is_complement && has_case);
                written += &format!("[:{}{name}:]", if is_complement { "^" } else { "" });
            } else {
                let backwards = self.error("this range runs backwards", "put the lower end first");
                let low = self.byte().ok_or_else(|| unclosed.clone())?;
                let is_range = self.peek_at(1) != Some(b']') && self.eat(b"-");
                let high =
                    if is_range { self.byte().ok_or_else(|| unclosed.clone())? } else { low };
                if low > high {
                    return Err(backwards);
                }
                let has_case = folds && low.is_ascii_alphabetic() && high.is_ascii_alphabetic();
                item = Bytes::of(|byte| (low..=high).contains(&byte));
                other_cases = Bytes::of(|byte| {
                    has_case && (other_case(low)..=other_case(high)).contains(&byte)
                });
                written += &if is_range {
                    format!("{}-{}", in_class(low), in_class(high))
                } else {
                    in_class(low)
                };
            }
            (listed, unfolded) = (listed.union(item).union(other_cases), unfolded.union(item));
        }
        is_alike &= !folds || listed == unfolded.folded();
        let written = format!("[{}{written}]", if is_negated { "^" } else { "" });
        Ok((listed, is_negated, is_alike.then_some(written)))
    }

    /// Reads `[:name:]` or `[:^name:]`, if that comes next.
    fn posix_class(&mut self) -> Parsed<Option<(String, bool, Bytes)>> {
        let rest = self.rest();
        let start = if rest.starts_with(b"[:^") { 3 } else { 2 };
        let end = run_end(rest, start, |byte| byte.is_ascii_alphabetic());
        if !rest.starts_with(b"[:") || end <= start || !rest[end..].starts_with(b":]") {
            return Ok(None);
        }
        let name = decoded(&rest[start..end]).to_lowercase();
        let help = "the classes are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit";
        let members = Bytes::posix(&name)
            .ok_or_else(|| self.error(&format!("unknown class `[:{name}:]`"), help))?;
        self.advance(end + 2);
        Ok(Some((name, start == 3, members)))
    }
}
