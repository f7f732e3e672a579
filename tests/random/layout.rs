//! Lines, blocks and brackets for random grammars.

use fastrand::Rng;

use super::expr::pick;
use super::{Action, Expr, Grammar, Rule, TRIVIA};

/// In place of a rule's index, for the variants of the layout that have no rule.
pub const INDENT: usize = 902;
pub const DEDENT: usize = 903;
pub const OTHERWISE: usize = 904;

/// That of the five rules which a layout adds. No other rule has it.
pub(super) const PRIORITY: usize = 60;

/// What the enum says of a rule's variant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Newline,
    Opener,
    Closer,
}

#[derive(Clone, Debug)]
pub struct Layout {
    /// The variants without a rule, each with its tag.
    pub variants: Vec<(usize, u8)>,
    pub tab: Option<usize>,
}

impl Grammar {
    /// The new rules hold in all modes, so no error and no fallback starts with a blank.
    pub(super) fn add_layout(&mut self, rng: &mut Rng) {
        let mut rule = |expr, action, mark| Rule {
            priority: Some(PRIORITY),
            modes: (0..self.mode_count).collect(),
            tag: rng.u8(..TRIVIA),
            mark,
            ..Rule::new(expr, action)
        };
        let text = |text: &str| Expr::Text(text.into());
        let blanks = Expr::Class(r"[ \t]", "  \t");
        let line_break = Expr::Either(vec![text("\n"), text("\r\n"), text("\r")]);
        let mut newline = rule(line_break.clone(), Action::Unit, Some(Mark::Newline));
        let mut space = rule(blanks.clone().repeated(1), Action::Skip, None);
        let joint = rule(text("\\\n"), Action::Skip, None);
        let brackets = [("(", Mark::Opener), (")", Mark::Closer)]
            .map(|(bracket, mark)| rule(text(bracket), Action::Unit, Some(mark)));
        match rng.u8(..5) {
            0 => newline.expr = Expr::Sequence(vec![line_break, blanks.repeated(0)]),
            1 => newline.expr = Expr::Either(vec![line_break, text(";")]),
            2 => newline.action = Action::Picky,
            _ => {}
        }
        // A first rule that skips runs of blanks and line breaks would join most lines.
        let is_blank = |rule: &Rule| rule.action == Action::Skip && rule.expr.shortest() == 1;
        if self.rules.first().is_some_and(is_blank) {
            self.rules.remove(0);
        }
        self.rules.insert(0, joint);
        if rng.u8(..3) == 0 {
            (space.action, space.tag) = (Action::Unit, TRIVIA);
            self.rules.push(space);
        } else {
            self.rules.insert(0, space);
        }
        self.rules.extend(brackets.into_iter().chain([newline]));
        let mut variants = Vec::from_iter(rng.bool().then(|| (OTHERWISE, rng.u8(..=TRIVIA))));
        if rng.u8(..6) > 0 {
            variants.extend([INDENT, DEDENT].map(|variant| (variant, rng.u8(..TRIVIA))));
        }
        self.layout = Some(Layout { variants, tab: pick(rng, &[None, None, Some(4)]) });
    }

    /// The rule that has `mark`.
    pub fn marked(&self, mark: Mark) -> Option<usize> {
        self.rules.iter().position(|rule| rule.mark == Some(mark))
    }

    /// The tag of `INDENT`, `DEDENT` or `OTHERWISE`, if the grammar has that variant.
    pub fn layout_tag(&self, variant: usize) -> Option<u8> {
        Some(self.layout.as_ref()?.variants.iter().find(|it| it.0 == variant)?.1)
    }
}

/// A line break, and one of a few indentations, so that lines often line up.
pub(super) fn next_line(rng: &mut Rng) -> String {
    let indentation = pick(rng, &["", "", " ", " ", "  ", "    ", "\t", "        ", " \t", "\t "]);
    pick(rng, &["\n", "\n", "\n", "\r\n", "\r"]).to_owned() + indentation
}
