//! The arguments of `#[token]`, `#[regex]` and `skip(..)`.

use maxmunch_automata::__private::did_you_mean;
use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Result, Token, token};

use super::list::{self, Arguments, Seen};
use crate::diagnostics::{Diagnostics, mistake, unknown};
use crate::model::{Literal, ModeChange, Rule, RuleKind};

const USAGES: &[(&str, &str)] = &[
    ("callback", "`callback = |lex| ..` or `callback = function`"),
    ("priority", "`priority = 3`"),
    ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
    ("allow_greedy", "`allow_greedy = true`"),
    ("followed_by", "`followed_by = \"pattern\"`"),
    ("not_followed_by", "`not_followed_by = \"[a-z]\"`"),
    ("preceded_by", "`preceded_by = \"[a-z]\"`"),
    ("not_preceded_by", "`not_preceded_by = \"[a-z]\"`"),
    ("mode", "`mode(A, B)` or `mode(_)`"),
    ("push", "`push(Mode)`"),
    ("pop", "`pop()`"),
    ("switch", "`switch(Mode)`"),
];

/// A rule without options.
pub fn plain(kind: RuleKind, variant: Option<usize>, pattern: Literal) -> Rule {
    Rule {
        kind,
        variant,
        pattern,
        callback: None,
        priority: None,
        case: None,
        followed_by: None,
        not_followed_by: None,
        is_more: false,
        preceded_by: None,
        not_preceded_by: None,
        modes: Vec::new(),
        mode_change: None,
        is_sound: true,
    }
}

/// `None` if there is no pattern. `span` is that of the attribute's name.
pub fn read(
    tokens: TokenStream,
    span: Span,
    kind: RuleKind,
    variant: Option<usize>,
    diagnostics: &mut Diagnostics,
) -> Option<Rule> {
    if tokens.is_empty() {
        diagnostics.report(span, "this rule has no pattern", "write one in quotes, such as \"if\"");
    }
    let (mut rule, mut seen, mut count) = (None, Seen::default(), 0);
    let earlier_mistakes = diagnostics.len();
    list::for_each(tokens, diagnostics, |input, _| {
        count += 1;
        match &mut rule {
            None if count == 1 => rule = Some(plain(kind, variant, input.parse()?)),
            None => list::skip_item(input)?,
            Some(rule) if count == 2 && !starts_option(input) => {
                seen.once("`callback`".into(), input.span())?;
                rule.callback = Some(input.parse()?);
            }
            Some(rule) => read_option(input, rule, &mut seen)?,
        }
        Ok(())
    });
    rule.map(|rule| Rule { is_sound: diagnostics.len() == earlier_mistakes, ..rule })
}

/// Tells `priority = 1` and `push(A)`, misspelt or not, from callbacks such as `f` and `make(1)`.
fn starts_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else { return false };
    let names = || USAGES.iter().map(|usage| usage.0);
    let is_like_ours = names().any(|ours| ours == name) || did_you_mean(&name, names()).is_some();
    ahead.peek(Token![=]) || (ahead.peek(token::Paren) && is_like_ours)
}

fn read_option(input: ParseStream, rule: &mut Rule, seen: &mut Seen) -> Result<()> {
    if input.peek(Token![|]) || input.peek2(Token![::]) {
        let help = "move it right after the pattern, or write `callback = ..`";
        return Err(mistake(input.span(), "a callback without a name must come second", help));
    }
    let option = Arguments::begin(input, USAGES, |name, known| unknown("option", name, known))?;
    let span = option.name.span();
    seen.once(format!("`{}`", option.name), span)?;
    match option.name.to_string().as_str() {
        "callback" => rule.callback = Some(option.value()?),
        "priority" => rule.priority = Some(option.number(0..=usize::MAX)?),
        "ignore" => rule.case = Some(option.case()?),
        "allow_greedy" => option.choice(&[("true", ()), ("false", ())])?,
        "followed_by" => rule.followed_by = Some(option.value()?),
        "not_followed_by" => rule.not_followed_by = Some(option.value()?),
        "preceded_by" => rule.preceded_by = Some(option.value()?),
        "not_preceded_by" => rule.not_preceded_by = Some(option.value()?),
        "mode" => rule.modes = option.modes()?,
        _ if rule.mode_change.is_some() => {
            let help = "keep one of `push`, `pop` and `switch`, and do the rest in a callback";
            return Err(mistake(span, "a rule changes the mode only once", help));
        }
        "push" => rule.mode_change = option.names(1..=1)?.pop().map(ModeChange::Push),
        "switch" => rule.mode_change = option.names(1..=1)?.pop().map(ModeChange::Switch),
        _ => rule.mode_change = Some(option.names(0..=0).map(|_| ModeChange::Pop(span))?),
    }
    Ok(())
}
