//! Tells which token a `return` gives, where that is the same on every run.

use super::c::{self, Token, lists};
use super::declarations::{Declarations, Item};
use super::statements::{bare, returned_values};
use super::{Message, decoded};

/// Macros may name each other in a circle, so no more than this many are followed.
const DEEPEST: usize = 8;
const ENDS: &str = "false NULL nullptr YY_NULL EOF YYEOF";
const HELP: &str = "if the kind varies, write a callback that returns the whole token";

/// How an action ends, if it reaches its last statement.
#[derive(Clone, Default, PartialEq)]
pub enum Outcome {
    #[default]
    Nothing,
    /// With its path, since `a::X` and `b::X` differ.
    Name(String),
    Character(u8),
    /// `return yytext[0]`.
    FirstCharacter,
    /// A number, which often only says that there is a token, while a variable has its kind.
    Number,
    /// It always returns, but not always the same.
    Computed,
    /// `yyterminate()`, or a `return` of the end of the input.
    Stop,
    /// It reports an error and gives no token.
    Error,
}

/// The outcome of returning `value`, and what that takes on trust.
pub fn outcome(value: &[Token], file: &Declarations) -> (Outcome, Option<Message>) {
    let mut reader = Reader { file, guess: None };
    reader.read(value, 0).map_or((Outcome::Computed, None), |it| (it, reader.guess))
}

struct Reader<'a> {
    file: &'a Declarations<'a>,
    guess: Option<Message>,
}

/// Whether these are like `NAME`, `token::NAME` or `T_ ## NAME`.
fn is_path(tokens: &[Token]) -> bool {
    tokens.iter().all(|it| it.is_name() || it.is(":") || it.is("#"))
}

/// Whether a cast to this type is sure to keep the value. A name's is mostly too large for a byte.
fn survives(outcome: &Outcome, ty: &[Token]) -> bool {
    !matches!(outcome, Outcome::Name(_))
        || !ty.iter().any(|it| lists("char bool int8_t uint8_t", it.text))
}

impl Reader<'_> {
    fn read(&mut self, value: &[Token], depth: usize) -> Option<Outcome> {
        let value = Some(bare(value)).filter(|_| depth < DEEPEST)?;
        let text = c::spelling(value);
        let (head, rest) = value.split_at(value.iter().take_while(|it| !it.is("(")).count());
        match (text.as_str(), rest.split_at(c::group_length(rest))) {
            _ if text == "-1" || text.bytes().all(|it| it == b'0') => Some(Outcome::Stop),
            ("yytext[0]" | "*yytext" | "*YYText()", _) => Some(Outcome::FirstCharacter),
            _ if text == "true" || text.parse::<u32>().is_ok() => Some(Outcome::Number),
            _ if text.starts_with('\'') => character(&text).map(Outcome::Character),
            _ if is_path(value) => self.constant(text.replace('#', ""), &value[0], depth),
            (_, (call @ [_, ..], [])) => self.wrapped(head, &c::arguments(call), depth),
            (_, ([_, cast @ .., _], rest)) if head.is_empty() && is_path(cast) => {
                self.read(rest, depth + 1).filter(|it| survives(it, cast))
            }
            _ => None,
        }
    }

    fn constant(&mut self, path: String, first: &Token, depth: usize) -> Option<Outcome> {
        let name = path.rsplit(':').next()?.as_bytes();
        let (macros, member) = (self.file.items(name), self.file.members.get(name));
        if name.is_empty() || member == Some(&None) || self.file.variables.contains(name) {
            return None;
        } else if matches!(member, Some(Some(..=0))) || lists(ENDS, name) {
            return Some(Outcome::Stop);
        }
        for item in macros {
            match self.read(&item.body, depth + 1)? {
                Outcome::Name(_) | Outcome::Character(_) | Outcome::Number => {}
                other => return Some(other).filter(|_| macros.len() == 1),
            }
        }
        if macros.is_empty() && member.is_none() && name[0].is_ascii_lowercase() {
            let problem =
                "names that start in lower case and are not declared are taken for constants";
            self.guess = Some(Message::new(first.span.clone(), problem, HELP));
        }
        Some(Outcome::Name(path))
    }

    /// Reads through a call such as `parser::make_IF(loc)`, `token(PLUS)` or `int('+')`.
    fn wrapped(&mut self, head: &[Token], arguments: &[&[Token]], depth: usize) -> Option<Outcome> {
        let is_operator = |it: &Token| !it.is_name() && !b":.->".contains(&it.text[0]);
        let callee = head.last()?;
        if ["int", "char", "static_cast"].iter().any(|it| head[0].is(it)) {
            return self.read(arguments[0], depth + 1).filter(|it| survives(it, head));
        } else if head.iter().any(is_operator) {
            return None;
        }
        let (name, items) = (decoded(callee.text), self.file.items(callee.text));
        // Bison writes such a function for each token, in the parser's class.
        let made = name.strip_prefix("make_").filter(|it| it.contains(char::is_uppercase));
        if let (Some(made), [.., class, _, _, _], []) = (made, head, items) {
            let path = format!("{}::{made}", decoded(class.text));
            return Some(if made == "YYEOF" { Outcome::Stop } else { Outcome::Name(path) });
        }
        let is_constant = |argument: &&[Token]| match argument.last().map(|it| it.text) {
            Some([b'\'', ..]) => argument.len() == 1,
            Some(b"NULL") | None => false,
            Some(last) => is_path(argument) && last.iter().any(u8::is_ascii_uppercase),
        };
        let place = arguments.iter().position(is_constant);
        let place = place.filter(|_| place == arguments.iter().rposition(is_constant))?;
        let outcome = self.read(arguments[place], depth + 1)?;
        let passes_on = |Item { parameters, body, is_macro, .. }: &Item| {
            let is_it = |it: &Token| parameters.iter().flatten().nth(place) == Some(&it.text);
            let changes = (0..body.len()).any(|it| is_it(&body[it]) && c::is_written(body, it));
            !is_macro && !changes && returned_values(body).all(|it| matches!(it, [it] if is_it(it)))
        };
        if !items.is_empty() {
            return items.iter().all(passes_on).then_some(outcome);
        }
        // A function that gets the text may well look it up, as in `keyword_or(yytext, NAME)`.
        if arguments.iter().copied().flatten().any(|it| it.is("yytext") || it.is("YYText")) {
            return None;
        }
        let problem = format!("`{name}` is taken to return the token that it is given");
        self.guess = Some(Message::new(callee.span.clone(), problem, HELP));
        Some(outcome)
    }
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
