//! The oracle's layout: a stack and a queue, as one would write them by hand. It measures a line only
//! when it needs its width, and from the text itself.

use std::collections::VecDeque;

use maxmunch::ErrorKind;

use random_grammars::{DEDENT, INDENT};

/// In columns, and with a tab as one column.
type Width = (usize, usize);

#[derive(Default)]
pub struct Lines {
    /// Where the current line starts. It is `None` once the line has been compared with the blocks.
    pub start: Option<usize>,
    /// Whether the logical line has an item with text that is no trivia.
    pub has_begun: bool,
    pub brackets: usize,
    /// Each open block, and whether it had an `Indent`.
    pub blocks: Vec<(Width, bool)>,
    pub due: VecDeque<Result<usize, ErrorKind>>,
}

fn width(line: &[u8], tab: Option<usize>) -> Width {
    let (mut columns, mut characters) = (0_usize, 0);
    for (offset, byte) in line.iter().enumerate() {
        (columns, characters) = match byte {
            b' ' => (columns + 1, characters + 1),
            b'\t' => ((columns + 1).next_multiple_of(tab.unwrap_or(8)), characters + 1),
            b'\n' | b'\r' => (0, 0),
            b'\\' if columns == 0 && matches!(line.get(offset + 1), Some(b'\n' | b'\r')) => (0, 0),
            _ => break,
        };
    }
    (columns, if tab.is_some() { columns } else { characters })
}

impl Lines {
    /// `text` ends with the match of a token, which may be the first of its line.
    pub fn compare(&mut self, text: &[u8], tab: Option<usize>) {
        let Some(start) = self.start.take() else { return };
        let (width, innermost) = (width(&text[start..], tab), self.innermost());
        if width.0 > innermost.0 && width.1 > innermost.1 {
            self.blocks.push((width, true));
            return self.due.push_back(Ok(INDENT));
        }
        let is_known = width == (0, 0) || self.blocks.iter().any(|block| block.0 == width);
        self.due.extend((!is_known).then_some(Err(ErrorKind::Indentation)));
        while if is_known { self.innermost() != width } else { self.innermost().0 > width.0 } {
            self.close();
        }
        self.blocks.extend((!is_known).then_some((width, false)));
    }

    fn innermost(&self) -> Width {
        self.blocks.last().map_or((0, 0), |block| block.0)
    }

    pub fn close(&mut self) {
        self.due.extend(self.blocks.pop().filter(|block| block.1).map(|_| Ok(DEDENT)));
    }

    /// Whether a newline whose text is `text[start..]` ends a logical line.
    pub fn ends_line(&mut self, text: &[u8], start: usize) -> bool {
        if self.brackets > 0 {
            return false;
        }
        let last_break = (start..text.len()).rfind(|&at| b"\r\n".contains(&text[at]));
        self.start = last_break.map(|at| at + 1).or(self.start);
        std::mem::take(&mut self.has_begun)
    }
}
