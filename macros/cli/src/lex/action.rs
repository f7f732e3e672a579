//! Works out what an action does on every run.
//!
//! Only one shape is understood: a series of plain statements, changes of the start condition,
//! `yymore` and `yyless`, which may end in a `return` of a constant, a `break` or a failure. The
//! statements at its top are read in order, with the file's macros expanded, and `hazards` warns of
//! each that is none of these. In `BEGIN(A); if (x) return X; BEGIN(B); return Y;` the first `BEGIN` is
//! certain, and the second is not.

use super::c::{self, Token, lists};
use super::declarations::{Declarations, Item};
use super::hazards::Search;
use super::returns::{Outcome, outcome};
use super::scanner::Condition;
use super::statements::{
    always_returns, bare, returned_values, statement_length, without_semicolon,
};
use super::{Message, Span, decoded};

/// A macro may use itself, so no more than this many are expanded in one action.
const MOST_EXPANSIONS: usize = 200;

/// The effects of an action that become options.
#[derive(Default)]
pub struct Action {
    pub outcome: Outcome,
    pub mode_change: Option<ModeChange>,
    pub is_more: bool,
    /// What `yyless` keeps, and where it is written.
    pub kept: Option<(Kept, Span)>,
    /// Whether it has statements that are not translated.
    pub has_other_code: bool,
    /// What it returns on some runs only.
    pub other_outcomes: Vec<Outcome>,
    /// The names of the macros and functions that it reaches.
    pub used: Vec<Vec<u8>>,
    pub warnings: Vec<Message>,
    /// What it takes on trust. Each is told once for the whole file.
    pub guesses: Vec<Message>,
}

/// By the indices of start conditions.
#[derive(Clone, Copy, PartialEq)]
pub enum ModeChange {
    Switch(usize),
    Push(usize),
    Pop,
    SwitchAndPush(usize, usize),
}

#[derive(Clone, Copy)]
pub enum Kept {
    First(usize),
    AllBut(usize),
}

impl Action {
    pub fn new<'t>(code: Vec<Token<'t>>, file: &Declarations<'t>, modes: &[Condition]) -> Self {
        let (action, search) = (Self::default(), Search::new(file));
        let mut reader = Reader { file, conditions: modes, action, search, expansions: 0 };
        let outcome = reader.read(code);
        let Reader { mut action, search, .. } = reader;
        let is_error = search.has_failed && matches!(outcome, Outcome::Nothing | Outcome::Stop);
        action.outcome = if is_error { Outcome::Error } else { outcome };
        action.warnings.splice(..0, search.warnings);
        let used = search.visited.iter().map(|it| it.0.to_vec()).collect();
        Self { used, guesses: search.guesses, ..action }
    }
}

struct Reader<'a, 't> {
    file: &'a Declarations<'t>,
    conditions: &'a [Condition],
    action: Action,
    search: Search<'a, 't>,
    expansions: usize,
}

impl<'t> Reader<'_, 't> {
    fn read(&mut self, mut code: Vec<Token<'t>>) -> Outcome {
        // A macro of a header may return, and such a one would stand last.
        let mut last_macro = None;
        while !code.is_empty() {
            if let Some((length, inner)) = self.unwrapped(&code) {
                code.splice(..length, inner);
                continue;
            }
            let statement = Vec::from_iter(code.drain(..statement_length(&code)));
            match without_semicolon(&statement) {
                [] => {}
                [word] if lists("break continue YY_BREAK", word.text) => break,
                [word, value @ ..] if word.is("return") => return self.returns(word, value),
                [word, ..] if word.is("yyterminate") => return Outcome::Stop,
                bare if !self.search.may_leave && self.effect(bare).is_some() => last_macro = None,
                [first, ..] => {
                    self.action.has_other_code = true;
                    let values = returned_values(&statement);
                    self.action.other_outcomes.extend(values.map(|it| outcome(it, self.file).0));
                    let earlier = self.search.guesses.len();
                    if self.search.check(&statement) {
                        return Outcome::Error;
                    } else if always_returns(&statement) {
                        return Outcome::Computed;
                    }
                    let guess = self.search.guesses.get(earlier).filter(|it| it.span == first.span);
                    let is_macro = !first.text.iter().any(u8::is_ascii_lowercase);
                    last_macro = guess.filter(|_| is_macro).map(|it| it.span.clone());
                }
            }
        }
        let (problem, help) =
            ("this macro may return a token", "copy its definition into the file");
        let doubt = last_macro.filter(|_| !self.search.has_failed);
        self.action.warnings.extend(doubt.map(|span| Message::new(span, problem, help)));
        Outcome::Nothing
    }

    /// If `code` starts with a block, `do .. while (0)` or a macro: its length, and the code inside.
    fn unwrapped(&mut self, code: &[Token<'t>]) -> Option<(usize, Vec<Token<'t>>)> {
        // flex ends a block's last statement for the user.
        let ended = |inner: &[Token<'t>]| {
            [inner, &[Token { text: b";", span: code[0].span.clone() }]].concat()
        };
        if code[0].is("{") {
            let length = c::group_length(code);
            return Some((length, ended(code.get(1..length - 1).unwrap_or_default())));
        }
        let length = statement_length(code);
        if let [keyword, inner @ .., _, _, zero, _] = without_semicolon(&code[..length]) {
            if keyword.is("do")
                && zero.is("0")
                && !inner.iter().any(|it| it.is("break") || it.is("continue"))
            {
                return Some((length, ended(inner)));
            }
        }
        self.expanded(code)
    }

    /// If `code` starts with a macro that has one sure definition: the length of the call, and its code.
    fn expanded(&mut self, code: &[Token<'t>]) -> Option<(usize, Vec<Token<'t>>)> {
        let [Item { is_macro: true, parameters, body, .. }] = self.file.items(code.first()?.text)
        else {
            return None;
        };
        let (length, arguments) = match parameters {
            Some(_) if !code.get(1)?.is("(") => return None,
            Some(_) => (1 + c::group_length(&code[1..]), c::arguments(&code[1..])),
            None => (1, Vec::new()),
        };
        let fits = parameters.as_ref().is_none_or(|it| it.len() == arguments.len());
        if !fits || self.file.unsure.contains(code[0].text) {
            return None;
        }
        self.expansions += 1;
        let substituted = body.iter().flat_map(|token| {
            let place = parameters.iter().flatten().position(|&it| it == token.text);
            // Messages point at the call.
            let own = || vec![Token { span: code[0].span.clone(), ..*token }];
            place.and_then(|it| arguments.get(it)).map_or_else(own, |it| it.to_vec())
        });
        let tokens: Vec<_> = substituted.collect();
        (self.expansions <= MOST_EXPANSIONS && tokens.len() < 10_000).then_some((length, tokens))
    }

    /// Takes in a statement that has an option. `None` if it is any other.
    fn effect(&mut self, statement: &[Token<'t>]) -> Option<()> {
        let (name, rest) = statement.split_first()?;
        let is_call = rest.first()?.is("(") && c::group_length(rest) == rest.len();
        let argument = if is_call { c::arguments(rest)[0] } else { rest };
        let condition = || {
            let [name] = bare(argument) else { return None };
            self.conditions.iter().position(|it| name.is(&it.name)).or(name.is("0").then_some(0))
        };
        let change = match (name.text, self.action.mode_change) {
            (b"BEGIN", None | Some(ModeChange::Switch(_))) => ModeChange::Switch(condition()?),
            (b"BEGIN", Some(ModeChange::Push(_))) => ModeChange::Push(condition()?),
            (b"BEGIN", Some(ModeChange::SwitchAndPush(saved, _))) => {
                ModeChange::SwitchAndPush(saved, condition()?)
            }
            _ if !is_call => return None,
            (b"yy_push_state", None) => ModeChange::Push(condition()?),
            (b"yy_push_state", Some(ModeChange::Switch(saved))) => {
                ModeChange::SwitchAndPush(saved, condition()?)
            }
            (b"yy_pop_state", None | Some(ModeChange::Switch(_))) => ModeChange::Pop,
            (b"yymore", _) => return Some(()).inspect(|()| self.action.is_more = true),
            (b"yyless", _) if self.action.kept.is_none() && !self.search.changes_text => {
                self.action.kept = Some((kept(bare(argument))?, name.span.clone()));
                return Some(());
            }
            _ => return None,
        };
        self.action.mode_change = Some(change);
        Some(())
    }

    fn returns(&mut self, keyword: &Token<'t>, value: &[Token<'t>]) -> Outcome {
        let mut value = bare(value).to_vec();
        // Only a macro with arguments is expanded, since one without is the token's name.
        while let Some((length, inner)) =
            value.get(1).filter(|it| it.is("(")).and_then(|_| self.expanded(&value))
        {
            value.splice(..length, inner);
            value = bare(&value).to_vec();
        }
        let (mut outcome, guess) = outcome(&value, self.file);
        // A `yyless` that keeps nothing leaves no first character.
        let may_be_empty = matches!(self.action.kept, Some((Kept::First(0) | Kept::AllBut(_), _)));
        if outcome == Outcome::FirstCharacter && (self.search.changes_text || may_be_empty) {
            outcome = Outcome::Computed;
        }
        let is_computed = outcome == Outcome::Computed;
        self.action.warnings.extend(is_computed.then(|| computed_kind(keyword.span.clone())));
        self.action.has_other_code |= value.iter().any(|it| it.is("("));
        // A macro or a function in it may do more. For one that is not defined, one guess is enough.
        let earlier = self.search.guesses.len();
        self.search.check(&value);
        self.search.guesses.splice(earlier.., guess);
        outcome
    }
}

pub fn computed_kind(span: Span) -> Message {
    let help = "write a callback that returns the whole token, or a rule for each kind";
    Message::new(span, "the kind of this token is computed", help)
}

/// The argument of `yyless`, if it is a number or `yyleng` less a number.
fn kept(argument: &[Token]) -> Option<Kept> {
    let number = |token: &Token| {
        decoded(token.text).parse().ok().filter(|_| token.is("0") || token.text[0] != b'0')
    };
    match argument {
        [count] => number(count).map(Kept::First),
        [length, minus, count] if length.is("yyleng") && minus.is("-") => {
            number(count).map(Kept::AllBut)
        }
        _ => None,
    }
}
