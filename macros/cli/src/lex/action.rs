//! Works out what an action does on every run. All else that it holds is left to `hazards`.
//!
//! The statements at its top are read in order, with the file's macros expanded. In
//! `BEGIN(A); if (x) return X; BEGIN(B); return Y;` the first `BEGIN` is certain, and the second is not.

use super::c::{self, Item, Items, Token};
use super::scanner::Condition;
use super::statements::{always_returns, bare, statement_length, without_semicolon};
use super::{Message, Span, decoded, hazards};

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
    /// The names that it returns on some runs only.
    pub other_names: Vec<String>,
    pub warnings: Vec<Message>,
}

/// How an action ends, if it reaches its last statement.
#[derive(Clone, Default, PartialEq)]
pub enum Outcome {
    #[default]
    Nothing,
    Name(String),
    Character(u8),
    /// `return yytext[0]`.
    FirstCharacter,
    /// It always returns, but not always the same.
    Computed,
    /// `yyterminate()` or `return 0`.
    Stop,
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
    pub fn new<'t>(code: Vec<Token<'t>>, items: &Items<'t>, conditions: &[Condition]) -> Self {
        let mut reader = Reader {
            items,
            conditions,
            action: Self::default(),
            others: Vec::new(),
            may_have_left: false,
            expansions: 0,
        };
        reader.read(code);
        let Reader { mut action, others, .. } = reader;
        action.has_other_code |= !others.is_empty();
        action.warnings.extend(hazards::find(&others, items));
        for (index, _) in others.iter().enumerate().filter(|it| it.1.is("return")) {
            let value = &others[index + 1..index + statement_length(&others[index..])];
            action.other_names.extend(constant_name(without_semicolon(value), &others));
        }
        action
    }
}

struct Reader<'a, 't> {
    items: &'a Items<'t>,
    conditions: &'a [Condition],
    action: Action,
    /// The statements that are not translated.
    others: Vec<Token<'t>>,
    /// Whether an earlier statement may have ended the action.
    may_have_left: bool,
    expansions: usize,
}

impl<'t> Reader<'_, 't> {
    fn read(&mut self, mut code: Vec<Token<'t>>) {
        while !code.is_empty() {
            if let Some((length, inner)) = self.unwrapped(&code) {
                code.splice(..length, inner);
                continue;
            }
            let statement = Vec::from_iter(code.drain(..statement_length(&code)));
            let bare = without_semicolon(&statement);
            match bare {
                [] => {}
                [word] if ["break", "continue", "YY_BREAK"].iter().any(|it| word.is(it)) => return,
                [word, value @ ..] if word.is("return") => return self.returns(word, value),
                [word, ..] if word.is("yyterminate") => return self.action.outcome = Outcome::Stop,
                _ if !self.may_have_left && self.effect(bare).is_some() => {}
                _ => {
                    self.may_have_left |= self.may_leave(&statement, 0);
                    self.others.extend_from_slice(&statement);
                    if always_returns(&statement) {
                        return self.action.outcome = Outcome::Computed;
                    }
                }
            }
        }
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
        let is_built_in = ["yyterminate", "yyless", "yymore", "BEGIN", "ECHO", "YY_BREAK"]
            .iter()
            .any(|it| code[0].is(it));
        self.expanded(code).filter(|_| !is_built_in)
    }

    /// If `code` starts with a macro that has one definition: the length of the call, and its code.
    fn expanded(&mut self, code: &[Token<'t>]) -> Option<(usize, Vec<Token<'t>>)> {
        let [Item { is_macro: true, parameters, body }] = &self.items.get(code.first()?.text)?[..]
        else {
            return None;
        };
        let (length, arguments) = match parameters {
            Some(_) if !code.get(1)?.is("(") => return None,
            Some(_) => (1 + c::group_length(&code[1..]), c::arguments(&code[1..])),
            None => (1, Vec::new()),
        };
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

    fn may_leave(&self, code: &[Token], depth: usize) -> bool {
        let is_loop =
            code.iter().any(|it| ["for", "while", "switch"].iter().any(|keyword| it.is(keyword)));
        code.iter().any(|token| {
            let mut macros =
                self.items.get(token.text).into_iter().flatten().filter(|it| it.is_macro);
            ["return", "goto", "yyterminate", "REJECT", "YY_BREAK"].iter().any(|it| token.is(it))
                || (!is_loop && (token.is("break") || token.is("continue")))
                || (depth < 3 && macros.any(|it| self.may_leave(&it.body, depth + 1)))
        })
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
            (b"yyless", _) if self.action.kept.is_none() => {
                self.action.kept = Some((kept(bare(argument))?, name.span.clone()));
                return Some(());
            }
            _ => return None,
        };
        self.action.mode_change = Some(change);
        Some(())
    }

    fn returns(&mut self, keyword: &Token<'t>, value: &[Token<'t>]) {
        let mut value = bare(value).to_vec();
        // Only a macro with arguments is expanded, since one without is the token's name.
        while let Some((length, inner)) =
            value.get(1).filter(|it| it.is("(")).and_then(|_| self.expanded(&value))
        {
            value.splice(..length, inner);
            value = bare(&value).to_vec();
        }
        let text = decoded(&value.iter().flat_map(|it| it.text).copied().collect::<Vec<u8>>());
        let text = ["(int)", "(unsignedchar)", "(char)"]
            .iter()
            .fold(text.as_str(), |text, cast| text.trim_start_matches(cast));
        self.action.outcome = match text {
            "0" | "YY_NULL" | "" => Outcome::Stop,
            "yytext[0]" | "*yytext" => Outcome::FirstCharacter,
            _ if text.bytes().all(|it| it.is_ascii_digit()) => Outcome::Name(text.into()),
            _ => character(text)
                .map(Outcome::Character)
                .or(constant_name(&value, &self.others).map(Outcome::Name))
                .unwrap_or(Outcome::Computed),
        };
        // As the right side of an assignment, a bare name is not taken for a statement.
        value.insert(0, Token { text: b"=", span: keyword.span.clone() });
        if self.action.outcome == Outcome::Computed {
            let help = "write a callback that returns the whole token, or a rule for each kind";
            self.action.warnings.push(Message::new(
                keyword.span.clone(),
                "the kind of this token is computed",
                help,
            ));
            self.others.extend(value);
        } else {
            // The name may be a macro that does more.
            self.action.warnings.extend(hazards::find(&value, self.items));
        }
    }
}

/// The name in `NAME`, `token::NAME` or `T_ ## NAME`, unless `code` assigns to it.
fn constant_name(value: &[Token], code: &[Token]) -> Option<String> {
    let value = bare(value);
    let is_path = value.iter().all(|it| it.is_name() || it.is(":") || it.is("#"));
    let name = value.rsplit(|it| it.is(":")).next().filter(|it| is_path && !it.is_empty())?;
    let is_variable = matches!(name, [only] if code.iter().any(|it| it.text == only.text) && !only.text.iter().any(u8::is_ascii_uppercase))
        || code.windows(3).any(|it| it[0].text == name[0].text && it[1].is("=") && !it[2].is("="));
    (!is_variable)
        .then(|| name.iter().filter(|it| it.is_name()).map(|it| decoded(it.text)).collect())
}

fn character(literal: &str) -> Option<u8> {
    match literal.strip_prefix('\'')?.strip_suffix('\'')?.as_bytes() {
        br"\n" => Some(b'\n'),
        br"\t" => Some(b'\t'),
        br"\r" => Some(b'\r'),
        [b'\\', byte @ (b'\\' | b'\'' | b'"')] | [byte] => Some(*byte),
        _ => None,
    }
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
