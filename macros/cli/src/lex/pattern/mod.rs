//! Parses flex's patterns.

mod classes;

use maxmunch_automata::__private::did_you_mean;

use super::class::Bytes;
use super::{Message, Span, decoded, find, name_end, run_end};

/// These are the derive's own limits on nesting and on the nodes of a pattern.
const DEEPEST_NESTING: usize = 120;
const MOST_ATOMS: usize = 200_000;

/// The pattern of a rule.
pub struct Pattern {
    /// Whether it starts with `^`.
    pub is_anchored: bool,
    pub head: PatternNode,
    /// What follows `/`, or a line break for `$`.
    pub tail: Option<PatternNode>,
    /// Where flex does not do what the pattern seems to say.
    pub warnings: Vec<Message>,
}

pub enum PatternNode {
    Text(Vec<u8>),
    /// Its members, and the class in the author's order if the `regex` syntax gives that the same ones.
    Class(Box<Bytes>, Option<String>),
    Sequence(Vec<PatternNode>),
    Choice(Vec<PatternNode>),
    /// With the least and the most repetitions.
    Repeat(Box<PatternNode>, u32, Option<u32>),
    /// The definition with this index.
    Named(usize, Box<PatternNode>),
    /// A group that turns ignoring case on or off.
    Case(bool, Box<PatternNode>),
}

/// A line such as `DIGIT [0-9]`.
pub struct Definition {
    pub name: String,
    pub pattern: Span,
    pub comments: Vec<Span>,
}

impl Definition {
    /// Whether flex puts no parentheses around it, so that it is read as part of the rule that uses it.
    pub fn is_spliced(&self, text: &[u8]) -> bool {
        let pattern = &text[self.pattern.clone()];
        pattern.starts_with(b"^") || pattern.ends_with(b"$")
    }
}

/// What `(?isx:..)` sets.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub ignores_case: bool,
    dot_takes_newline: bool,
    ignores_blanks: bool,
}

pub struct Reader<'a> {
    text: &'a [u8],
    definitions: &'a [Definition],
    flags: Flags,
    /// What is left to read. The last is read first, and is a definition if there are several.
    inputs: Vec<Span>,
    /// The number of groups and definitions around the place.
    depth: usize,
    atom_count: usize,
    is_in_tail: bool,
    warnings: Vec<Message>,
}

type Parsed<T> = Result<T, Message>;

impl<'a> Reader<'a> {
    pub fn new(text: &'a [u8], definitions: &'a [Definition], flags: Flags) -> Self {
        let (inputs, warnings) = (Vec::new(), Vec::new());
        Self {
            text,
            definitions,
            flags,
            inputs,
            depth: 0,
            atom_count: 0,
            is_in_tail: false,
            warnings,
        }
    }

    /// Reads the pattern at `start`, and gives its end too.
    pub fn rule(mut self, start: usize) -> Parsed<(Pattern, usize)> {
        self.inputs.push(start..self.text.len());
        self.splice_definitions()?;
        let (is_anchored, head) = (self.eat(b"^"), self.choice()?);
        self.is_in_tail = true;
        let tail = match self.peek() {
            Some(b'/') if self.eat(b"/") => Some(self.choice()?),
            _ => self.eat(b"$").then(|| PatternNode::Text(b"\n".into())),
        };
        let end = self.inputs[0].start;
        match self.peek() {
            Some(b')') => {
                Err(self.error("this `)` closes nothing", "write `\\)` for the character"))
            }
            Some(b'/' | b'$') => {
                Err(self.error("trailing context is used twice", "keep one `/` or `$`"))
            }
            _ if self.offset() != end => Err(self.blank_in_definition()),
            _ => Ok((Pattern { is_anchored, head, tail, warnings: self.warnings }, end)),
        }
    }

    /// Reads the definition with this index as a group.
    pub fn definition(&mut self, index: usize) -> Parsed<PatternNode> {
        let outer =
            std::mem::replace(&mut self.inputs, vec![self.definitions[index].pattern.clone()]);
        let node = self.nested()?;
        match self.peek() {
            None => self.inputs = outer,
            Some(b' ' | b'\t') => return Err(self.blank_in_definition()),
            Some(_) => {
                return Err(self.error("this cannot stand in a definition", "put it in quotes"));
            }
        }
        Ok(PatternNode::Named(index, node.into()))
    }

    fn blank_in_definition(&self) -> Message {
        self.error(
            "a blank ends the pattern inside this definition",
            "put it in quotes, or move a comment to its own line",
        )
    }

    fn ahead(&self) -> impl Iterator<Item = usize> {
        self.inputs.iter().rev().flat_map(Span::clone)
    }

    fn offset(&self) -> usize {
        self.ahead().next().unwrap_or(self.inputs[0].end)
    }

    fn peek_at(&self, distance: usize) -> Option<u8> {
        self.ahead().nth(distance).map(|offset| self.text[offset])
    }

    fn peek(&self) -> Option<u8> {
        self.peek_at(0)
    }

    /// The rest of the current input. No escape, name or number reaches past a definition.
    fn rest(&self) -> &'a [u8] {
        self.inputs.iter().rfind(|it| !it.is_empty()).map_or(&[], |it| &self.text[it.clone()])
    }

    fn advance(&mut self, count: usize) {
        for _ in 0..count {
            self.inputs.iter_mut().rev().find_map(Iterator::next);
        }
    }

    fn eat(&mut self, bytes: &[u8]) -> bool {
        let is_there = self.rest().starts_with(bytes);
        self.advance(if is_there { bytes.len() } else { 0 });
        is_there
    }

    fn error(&self, problem: &str, help: &str) -> Message {
        let length = self.peek().is_some_and(|byte| byte.is_ascii_graphic());
        Message::new(self.offset()..self.offset() + usize::from(length), problem, help)
    }

    fn is_end_at(&self, distance: usize) -> bool {
        self.peek_at(distance).is_some_and(|byte| b" \t\n".contains(&byte))
    }

    fn nested(&mut self) -> Parsed<PatternNode> {
        if self.depth == DEEPEST_NESTING {
            let problem = format!("groups and definitions nest more than {DEEPEST_NESTING} deep");
            return Err(self.error(&problem, "look for a definition that uses itself"));
        }
        self.depth += 1;
        let node = self.choice();
        self.depth -= 1;
        node
    }

    fn choice(&mut self) -> Parsed<PatternNode> {
        let mut branches = vec![self.sequence()?];
        while self.eat(b"|") {
            branches.push(self.sequence()?);
        }
        Ok(if branches.len() == 1 { branches.remove(0) } else { PatternNode::Choice(branches) })
    }

    fn sequence(&mut self) -> Parsed<PatternNode> {
        let mut parts: Vec<PatternNode> = Vec::new();
        loop {
            self.pass_ignored();
            if self.splice_definitions()? || (!parts.is_empty() && self.splice_last_of_tail()?) {
                continue;
            }
            let is_dollar = self.peek() == Some(b'$') && self.is_end_at(1) && self.depth == 0;
            if is_dollar || self.peek().is_none_or(|byte| b"|)/ \t\n".contains(&byte)) {
                break;
            }
            match (self.repeated()?, parts.last_mut()) {
                (PatternNode::Text(more), Some(PatternNode::Text(text))) => text.extend(more),
                (part, _) => parts.push(part),
            }
        }
        match parts.len() {
            0 => Err(self.error(
                "a pattern is missing here",
                "write `\"\"` for the empty text, and put operators in quotes",
            )),
            1 => Ok(parts.remove(0)),
            _ => Ok(PatternNode::Sequence(parts)),
        }
    }

    /// Passes `(?#..)`, and under the flag `x` blanks and comments.
    fn pass_ignored(&mut self) {
        loop {
            let (rest, is_loose) = (self.rest(), self.flags.ignores_blanks);
            let length = match rest {
                [b'(', b'?', b'#', ..] => find(rest, 0, b")").map(|end| end + 1),
                [b'/', b'*', ..] if is_loose => find(rest, 2, b"*/").map(|end| end + 2),
                [b' ' | b'\t' | b'\n', ..] if is_loose => Some(1),
                _ => None,
            };
            let Some(length) = length else { return };
            self.advance(length);
        }
    }

    /// The definition that `{name}` refers to, if that comes next, and the length of the reference.
    fn reference(&self) -> Parsed<Option<(usize, usize)>> {
        let (rest, end) = (self.rest(), name_end(self.rest(), 1));
        if !rest.starts_with(b"{") || end == 1 || rest.get(end) != Some(&b'}') {
            return Ok(None);
        }
        let (name, names) =
            (decoded(&rest[1..end]), self.definitions.iter().map(|it| it.name.as_str()));
        let unknown = || {
            let help = did_you_mean(&name, names.clone())
                .unwrap_or("define it before the first `%%`".into());
            Message::new(
                self.offset()..self.offset() + end + 1,
                format!("`{name}` is not defined"),
                help,
            )
        };
        Ok(Some((names.clone().position(|it| it == name).ok_or_else(unknown)?, end + 1)))
    }

    /// flex puts no parentheses around a definition that starts with `^` or ends with `$`. This reads
    /// on in the text of such a one, and tells whether there was any.
    fn splice_definitions(&mut self) -> Parsed<bool> {
        let count = self.inputs.len();
        while let Some((index, length)) = self.reference()? {
            if !self.definitions[index].is_spliced(self.text) {
                break;
            }
            self.splice(index, length)?;
        }
        Ok(self.inputs.len() > count)
    }

    /// Nor does it put any around one that ends the trailing context, where `a/b{C}` may be `a/bc|d`.
    fn splice_last_of_tail(&mut self) -> Parsed<bool> {
        let is_last =
            |it: &(usize, usize)| self.is_in_tail && self.depth == 0 && self.is_end_at(it.1);
        let Some((index, length)) = self.reference()?.filter(is_last) else { return Ok(false) };
        let mut inner = self.definition(index)?;
        while let PatternNode::Named(_, node) = inner {
            inner = *node;
        }
        let has_branches = |node: &PatternNode| matches!(node, PatternNode::Choice(_));
        let ends_in_name = matches!(&inner, PatternNode::Sequence(parts) if matches!(parts.last(), Some(PatternNode::Named(..))));
        let matters = has_branches(&inner) || ends_in_name;
        if matters {
            self.splice(index, length)?;
        }
        Ok(matters)
    }

    fn splice(&mut self, index: usize, length: usize) -> Parsed<()> {
        if self.inputs.len() > DEEPEST_NESTING * 10 {
            return Err(
                self.error("definitions are expanded without end", "look for one that uses itself")
            );
        }
        self.advance(length);
        self.inputs.push(self.definitions[index].pattern.clone());
        Ok(())
    }

    fn repeated(&mut self) -> Parsed<PatternNode> {
        let mut node = self.atom()?;
        for _ in self.depth..DEEPEST_NESTING {
            self.pass_ignored();
            let (least, most) = match self.rest() {
                [b'{', b'0'..=b'9', ..] => self.counts()?,
                _ if self.eat(b"*") => (0, None),
                _ if self.eat(b"+") => (1, None),
                _ if self.eat(b"?") => (0, Some(1)),
                _ => break,
            };
            node = PatternNode::Repeat(node.into(), least, most);
        }
        Ok(node)
    }

    /// Reads `{2}`, `{2,}` or `{2,5}`.
    fn counts(&mut self) -> Parsed<(u32, Option<u32>)> {
        let end = run_end(self.rest(), 1, |byte| byte.is_ascii_digit() || byte == b',');
        let inside = decoded(&self.rest()[1..end]);
        let (least, most) = inside.split_once(',').unwrap_or((&inside, &inside));
        let counts = match (least.parse(), most.parse()) {
            (Ok(least), _) if most.is_empty() => Some((least, None)),
            (Ok(least), Ok(most)) if least <= most => Some((least, Some(most))),
            _ => None,
        };
        let counts = counts.filter(|_| self.rest().get(end) == Some(&b'}'));
        let counts = counts
            .ok_or_else(|| self.error("malformed repetition", "write `{2}`, `{2,}` or `{2,5}`"))?;
        self.advance(end + 1);
        Ok(counts)
    }

    fn atom(&mut self) -> Parsed<PatternNode> {
        self.atom_count += 1;
        if self.atom_count > MOST_ATOMS {
            let problem =
                format!("with its definitions, this pattern has more than {MOST_ATOMS} parts");
            return Err(self.error(&problem, "use `*` or `+`, and check the length in the action"));
        }
        if let Some((index, length)) = self.reference()? {
            self.advance(length);
            return self.definition(index);
        }
        match self.peek() {
            Some(b'(') => self.group(),
            Some(b'"') => self.quoted(),
            Some(b'[') => self.classes(),
            Some(b'.') if self.eat(b".") => Ok(PatternNode::Class(
                Bytes::of(|byte| byte != b'\n' || self.flags.dot_takes_newline).into(),
                None,
            )),
            Some(b'*' | b'+' | b'?' | b'{' | b'}') => Err(self.error(
                "this operator has nothing to work on",
                "put it in quotes for the character",
            )),
            _ => Ok(PatternNode::Text(self.byte().into_iter().collect())),
        }
    }

    fn group(&mut self) -> Parsed<PatternNode> {
        let (unclosed, outer) = (
            self.error(
                "this group never ends",
                "close it with `)`, and put blanks and `/` in quotes",
            ),
            self.flags,
        );
        if self.eat(b"(") && self.eat(b"?") {
            let mut is_on = true;
            while !self.eat(b":") {
                match self.peek() {
                    Some(b'i') => self.flags.ignores_case = is_on,
                    Some(b's') => self.flags.dot_takes_newline = is_on,
                    Some(b'x') => self.flags.ignores_blanks = is_on,
                    Some(b'-') => is_on = false,
                    _ => {
                        return Err(self.error(
                            "unknown flag",
                            "write `(?i:..)`, with any of `i`, `s`, `x` and `-`",
                        ));
                    }
                }
                self.advance(1);
            }
        }
        let node = self.nested()?;
        let ignores_case = std::mem::replace(&mut self.flags, outer).ignores_case;
        match self.eat(b")") {
            true if ignores_case != outer.ignores_case => {
                Ok(PatternNode::Case(ignores_case, node.into()))
            }
            true => Ok(node),
            false => Err(unclosed),
        }
    }

    fn quoted(&mut self) -> Parsed<PatternNode> {
        let (unclosed, mut text) =
            (self.error("this quote is never closed", "close it on the same line"), Vec::new());
        self.advance(1);
        while !self.eat(b"\"") {
            text.push(self.byte().ok_or_else(|| unclosed.clone())?);
        }
        Ok(PatternNode::Text(text))
    }

    /// Reads a byte or an escape. There is none at the end of the line.
    fn byte(&mut self) -> Option<u8> {
        let rest = self.rest();
        let number = |start: usize, most: usize, radix: u32| {
            let digits =
                rest[start..].iter().take(most).map_while(|&it| char::from(it).to_digit(radix));
            digits.fold((0, start), |(value, length), digit| (value * radix + digit, length + 1))
        };
        let (value, length) = match *rest {
            [] | [b'\n', ..] => return None,
            [b'\\', b'0'..=b'7', ..] => number(1, 3, 8),
            [b'\\', b'x', ..] => number(2, 2, 16),
            [b'\\', letter, ..] if letter != b'\n' => {
                let control = b"abtnvfr".iter().position(|&it| it == letter);
                (control.map_or(letter.into(), |place| 7 + place as u32), 2)
            }
            [byte, ..] => (byte.into(), 1),
        };
        self.advance(length);
        Some(value as u8)
    }
}
