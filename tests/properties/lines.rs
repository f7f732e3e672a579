//! The oracle's layout: a stack and a queue, as one would write them by hand. It measures a line only
//! when it needs its width, and from the text itself.

use std::collections::VecDeque;

use maxmunch::ErrorKind;

use random_grammars::{DEDENT, INDENT, Mark};

/// In columns, and with a tab as one column.
type Width = (usize, usize);

#[derive(Clone, Copy)]
pub enum Open {
    Bracket { has_lines: bool, offset: usize },
    Block { width: Width, has_indent: bool },
}

#[derive(Default)]
pub struct Lines {
    /// The rule of the newline.
    pub newline: usize,
    pub has_blocks: bool,
    pub tab: Option<usize>,
    /// Where the current line starts. It is `None` once the line has been compared with the blocks.
    pub start: Option<usize>,
    /// Whether the logical line has an item with text that is no trivia.
    pub has_begun: bool,
    /// The mark of the latest such item.
    pub last: Option<Mark>,
    pub is_joined: bool,
    pub stack: Vec<Open>,
    pub due: VecDeque<Result<usize, ErrorKind>>,
    /// The offset of the innermost bracket, for each `Unclosed`.
    pub unclosed: Vec<usize>,
}

fn width(line: &[u8], tab: Option<usize>) -> Width {
    let (mut columns, mut characters) = (0_usize, 0);
    for (offset, byte) in line.iter().enumerate() {
        let joins = *byte == b'\\' && matches!(line.get(offset + 1), Some(b'\n' | b'\r'));
        (columns, characters) = match byte {
            b' ' => (columns + 1, characters + 1),
            b'\t' => ((columns + 1).next_multiple_of(tab.unwrap_or(8)), characters + 1),
            b'\n' | b'\r' => (0, 0),
            _ if joins && columns == 0 => (0, 0),
            _ if joins => return (columns, columns),
            _ => break,
        };
    }
    (columns, if tab.is_some() { columns } else { characters })
}

impl Lines {
    fn is_in_plain_bracket(&self) -> bool {
        matches!(self.stack.last(), Some(Open::Bracket { has_lines: false, .. }))
    }

    fn is_in_bracket(&self) -> bool {
        matches!(self.stack.last(), Some(Open::Bracket { .. }))
    }

    fn innermost_bracket(&self) -> Option<usize> {
        self.stack.iter().rev().find_map(|open| match open {
            Open::Bracket { offset, .. } => Some(*offset),
            Open::Block { .. } => None,
        })
    }

    /// Finds the next items before a token that has `mark`, and with whose match `text` ends.
    pub fn meet(&mut self, text: &[u8], mark: Option<Mark>) {
        let is_closer = matches!(mark, Some(Mark::Closer | Mark::LinesCloser | Mark::ClosesBlock));
        if is_closer && !self.is_in_bracket() && self.innermost_bracket().is_some() {
            if self.has_begun {
                return self.due.push_back(Ok(self.newline));
            }
            self.close_blocks();
            self.start = None;
        }
        let Some(start) = self.start else { return };
        let width = if self.has_blocks { width(&text[start..], self.tab) } else { (0, 0) };
        if self.has_begun && !self.is_in_plain_bracket() {
            return self.due.push_back(Ok(self.newline));
        } else if !self.is_in_bracket() {
            return self.compare(width);
        } else if self.last.take() == Some(Mark::OpensBlock) {
            self.stack.push(Open::Block { width, has_indent: true });
            self.due.push_back(Ok(INDENT));
        } else if mark == Some(Mark::Statement) && self.is_in_plain_bracket() {
            self.report_unclosed();
            while self.is_in_plain_bracket() {
                self.stack.pop();
            }
            self.has_begun = true;
            return;
        }
        self.start = None;
    }

    fn compare(&mut self, width: Width) {
        let blocks = self.stack.iter().rev().map_while(|open| match open {
            Open::Block { width, .. } => Some(*width),
            Open::Bracket { .. } => None,
        });
        let blocks =
            Vec::from_iter(blocks.chain(self.innermost_bracket().is_none().then_some((0, 0))));
        let known = blocks.iter().position(|&block| block == width);
        let wider = blocks.iter().take_while(|it| it.0 > width.0 && it.1 > width.1).count();
        let is_indented = width.0 > blocks[0].0 && width.1 > blocks[0].1;
        let leaves = known.is_none() && wider == blocks.len();
        let is_wrong = known.is_none() && !is_indented && !leaves;
        self.due.extend(is_wrong.then_some(Err(ErrorKind::Indentation)));
        (0..known.unwrap_or(wider)).for_each(|_| self.close());
        self.due.extend((known.is_none() && is_indented).then_some(Ok(INDENT)));
        if !leaves {
            self.stack
                .extend(known.is_none().then_some(Open::Block { width, has_indent: !is_wrong }));
            self.start = None;
        }
        self.last = None;
    }

    fn close(&mut self) {
        let has_indent = matches!(self.stack.pop(), Some(Open::Block { has_indent: true, .. }));
        self.due.extend(has_indent.then_some(Ok(DEDENT)));
    }

    fn close_blocks(&mut self) {
        while let Some(Open::Block { .. }) = self.stack.last() {
            self.close();
        }
    }

    fn report_unclosed(&mut self) {
        self.unclosed.extend(self.innermost_bracket());
        self.due.push_back(Err(ErrorKind::Unclosed));
    }

    /// Finds the next items at the end of the input.
    pub fn meet_end(&mut self) {
        let is_joined = std::mem::take(&mut self.is_joined);
        if self.innermost_bracket().is_some() {
            self.report_unclosed();
            self.stack.retain(|open| matches!(open, Open::Block { .. }));
        } else if is_joined {
            self.due.push_back(Err(ErrorKind::Incomplete));
        } else if self.has_begun {
            self.due.push_back(Ok(self.newline));
        } else {
            self.close_blocks();
        }
    }

    /// Notes an item with text that is no trivia.
    pub fn pass_item(&mut self, mark: Option<Mark>, offset: usize) {
        match mark {
            Some(Mark::Opener | Mark::LinesOpener) => {
                self.stack
                    .push(Open::Bracket { has_lines: mark == Some(Mark::LinesOpener), offset });
            }
            Some(Mark::Closer | Mark::LinesCloser) if self.is_in_bracket() => _ = self.stack.pop(),
            _ => {}
        }
        (self.start, self.has_begun, self.last, self.is_joined) = (None, true, mark, false);
    }

    pub fn pass_skip(&mut self, text: &[u8]) {
        let is_backslash =
            text.trim_ascii_end() == b"\\" && b"\r\n".contains(&text[text.len() - 1]);
        if !text.trim_ascii().is_empty() {
            self.is_joined = is_backslash || (self.has_begun && text.ends_with(b"\n"));
        }
    }

    /// Whether a newline whose text is `text[start..]` ends a logical line.
    pub fn ends_line(&mut self, text: &[u8], start: usize) -> bool {
        let last_break = (start..text.len()).rfind(|&at| b"\r\n".contains(&text[at]));
        self.start = last_break.map(|at| at + 1).or(self.start);
        self.is_joined &= start == text.len();
        let opens = last_break.is_some() && self.last == Some(Mark::OpensBlock);
        if last_break.is_some() && !self.is_in_bracket() {
            self.last = None;
        }
        (opens || !self.is_in_plain_bracket()) && std::mem::take(&mut self.has_begun)
    }
}
