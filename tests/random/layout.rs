//! Lines, blocks and brackets for random grammars.

use fastrand::Rng;

use super::expr::pick;
use super::{Action, Change, Expr, Grammar, Rule, TRIVIA};

/// In place of a rule's index, for the variants of the layout that have no rule.
pub const INDENT: usize = 902;
pub const DEDENT: usize = 903;
pub const OTHERWISE: usize = 904;

/// That of the rules which a layout adds. No other rule has it.
pub(super) const PRIORITY: usize = 60;

/// What the enum says of a rule's variant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Newline,
    Opener,
    Closer,
    /// These two are a pair with `lines`.
    LinesOpener,
    LinesCloser,
    Statement,
    OpensBlock,
    ClosesBlock,
}

#[derive(Clone, Debug)]
pub struct Layout {
    /// The variants without a rule, each with its tag.
    pub variants: Vec<(usize, u8)>,
    pub tab: Option<usize>,
    pub(super) rule_count: usize,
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
        let extras = [
            ("[", Mark::LinesOpener),
            ("]", Mark::LinesCloser),
            ("!", Mark::Statement),
            (">", Mark::OpensBlock),
            (",", Mark::ClosesBlock),
        ];
        let [open, close, statement, opens, closes] =
            extras.map(|(it, mark)| rule(text(it), Action::Unit, Some(mark)));
        let shy = rule(text("%").repeated(1), Action::Shy, None);
        if rng.bool() {
            // The source has no such exception, since the derive must see to it.
            let (any_blank, any) =
                (Expr::Class(r"[ \t\r\n]", "  \t\n"), Expr::Class("(?s:.)", "a"));
            let breaks = Expr::Class(r"[\r\n]", "\n");
            space.except =
                Some(Expr::Sequence(vec![blanks.clone().repeated(0), breaks, any.repeated(0)]));
            space.expr = any_blank.repeated(1);
        }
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
        // A piece that enters a mode would have to end always as a token, or never.
        for piece in self.rules.iter_mut().filter(|it| it.action == Action::More) {
            piece.change = piece.change.filter(|it| matches!(it, Change::Pop));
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
        self.rules.extend(rng.bool().then_some([open, close]).into_iter().flatten());
        self.rules.extend([statement, shy].into_iter().filter(|_| rng.bool()));
        if rng.u8(..6) > 0 {
            self.rules.extend([opens, closes].into_iter().filter(|_| rng.u8(..4) > 0));
            variants.extend([INDENT, DEDENT].map(|variant| (variant, rng.u8(..TRIVIA))));
        }
        let rule_count = self.rules.iter().filter(|it| it.is_of_layout()).count();
        self.layout = Some(Layout { variants, rule_count, tab: pick(rng, &[None, None, Some(4)]) });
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
