//! The arguments of `#[token]`, `#[regex]`, `skip(..)`, `invalid(..)`, `insert(..)` and `end(..)`.

use maxmunch_automata::__private::{PushAll, Source, did_you_mean};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Result, Token, token};

use super::list::{self, Arguments, Seen};
use crate::mistakes::{Mistakes, mistake, unknown};
use crate::model::{Closer, Literal, Member, ModeChange, Model, Rule, RuleKind};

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
    ("after", "`after(Variant, Other)`"),
    ("not_after", "`not_after(Variant, Other)`"),
    ("when", "`when = |extras| ..` or `when = function`"),
    ("except", "`except = \"pattern\"`"),
    ("closed_by", "`closed_by = \"*/\"`"),
    ("nested", "`nested` alone"),
    ("closed_by_line", "`closed_by_line = \"{tag}\"`"),
    ("indented", "`indented` alone"),
    ("opens_block", "`opens_block` alone"),
    ("closes_block", "`closes_block` alone"),
    ("joins_lines", "`joins_lines` alone"),
    ("name", "`name = \"a comment\"`"),
    ("message", "`message = \"what is wrong\"`"),
];

/// The options that `insert(..)` and `end(..)` take, since they say nothing of a pattern.
const OF_INSERTS: &[&str] =
    &["callback", "mode", "push", "pop", "switch", "after", "not_after", "when"];

/// The options that take parentheses, and so look like a call that makes a callback.
const CALL_LIKE: &[&str] = &["ignore", "mode", "push", "pop", "switch", "after", "not_after"];

/// The options that are a word alone, and are no callback even right after the pattern.
const WORDS: &[&str] = &["opens_block", "closes_block", "joins_lines"];

/// A rule without options.
pub fn plain(kind: RuleKind, variant: Option<usize>, pattern: Literal) -> Rule {
    Rule {
        kind,
        variant,
        pattern,
        callback: None,
        priority: None,
        case: None,
        allows_greedy: false,
        followed_by: None,
        not_followed_by: None,
        is_more: false,
        preceded_by: None,
        not_preceded_by: None,
        except: None,
        closer: None,
        name: None,
        message: None,
        modes: Vec::new(),
        mode_change: None,
        after: Vec::new(),
        not_after: Vec::new(),
        when: None,
        opens_block: None,
        closes_block: None,
        joins_lines: None,
        is_well_formed: true,
    }
}

/// Reads a rule, or returns `None` if it has no pattern. `span` is that of the attribute's name.
pub fn read(
    tokens: TokenStream,
    span: Span,
    kind: RuleKind,
    variant: Option<usize>,
    mistakes: &mut Mistakes,
) -> Option<Rule> {
    if tokens.is_empty() {
        mistakes.report(span, "this rule has no pattern", "write one in quotes, such as \"if\"");
    }
    let (mut rule, mut seen, mut count) = (None, Seen::default(), 0);
    let (earlier_count, mut written_flags) = (mistakes.len(), Vec::new());
    // Without a closer, a bare `nested` or `indented` after the pattern is a callback of that name.
    let has = |option: &str| {
        tokens.clone().into_iter().any(|it| matches!(it, TokenTree::Ident(it) if it == option))
    };
    let flags: &[&str] = match (has("closed_by_line"), has("closed_by")) {
        (true, _) => &["nested", "indented"],
        (_, true) => &["nested"],
        _ => &[],
    };
    list::for_each(tokens, mistakes, |input, _| {
        count += 1;
        let is_flag = input
            .cursor()
            .ident()
            .is_some_and(|word| flags.iter().chain(WORDS).any(|flag| word.0 == flag));
        match &mut rule {
            None if count == 1 => rule = Some(plain(kind, variant, input.parse()?)),
            None => list::skip_item(input)?,
            Some(rule) if count == 2 && !is_flag && !starts_option(input) => {
                seen.once("`callback`".into(), input.span())?;
                rule.callback = Some(input.parse()?);
            }
            Some(rule) => read_option(input, rule, &mut seen, &mut written_flags)?,
        }
        Ok(())
    });
    let mut rule = rule?;
    if mistakes.len() == earlier_count {
        let errors = written_flags.iter().filter_map(|it| apply_flag(it, &mut rule.closer).err());
        errors.for_each(|error| mistakes.push(error));
    }
    Some(Rule { is_well_formed: mistakes.len() == earlier_count, ..rule })
}

/// Reads what follows `skip`, `more` or `invalid`: a pattern alone, or a rule in parentheses.
pub fn read_after_keyword(
    option: &Arguments,
    kind: RuleKind,
    model: &mut Model,
    mistakes: &mut Mistakes,
) -> Result<()> {
    let had_all_rules = std::mem::take(&mut model.has_all_rules);
    let rule = match option.input.peek(token::Paren) {
        true => read(option.parenthesized()?, option.name.span(), kind, None, mistakes),
        // The error for a constant says what to write in its place.
        false if option.input.peek(syn::Ident) => Some(plain(kind, None, option.input.parse()?)),
        false => Some(plain(kind, None, option.parse()?)),
    };
    model.has_all_rules = had_all_rules && rule.is_some();
    model.rules.push_all(rule.map(|rule| Rule { is_more: option.name == "more", ..rule }));
    Ok(())
}

/// Reads the rule of `insert(..)` or `end(..)`, which has no pattern. `span` is that of its name.
pub fn read_insert(
    tokens: TokenStream,
    span: Span,
    kind: RuleKind,
    variant: usize,
    mistakes: &mut Mistakes,
) -> Rule {
    let mut rule = plain(
        kind,
        Some(variant),
        Literal { source: Source::Text(String::new()), span, origin: None },
    );
    let (mut seen, mut is_first, earlier_count) = (Seen::default(), true, mistakes.len());
    list::for_each(tokens, mistakes, |input, _| {
        if std::mem::take(&mut is_first) && !starts_option(input) {
            seen.once("`callback`".into(), input.span())?;
            rule.callback = Some(input.parse()?);
            return Ok(());
        }
        read_option(input, &mut rule, &mut seen, &mut Vec::new())
    });
    Rule { is_well_formed: mistakes.len() == earlier_count, ..rule }
}

/// Tells `priority = 1` and `push(A)`, misspelt or not, from callbacks such as `f` and `make(1)`.
fn starts_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else { return false };
    let is_like_ours = USAGES.iter().any(|usage| usage.0 == name)
        || did_you_mean(&name, CALL_LIKE.iter().copied()).is_some();
    ahead.peek(Token![=]) || (ahead.peek(token::Paren) && is_like_ours)
}

/// Gives the closer its `nested` or `indented`, which may have been written before it.
fn apply_flag(flag: &Ident, closer: &mut Option<Closer>) -> Result<()> {
    let (problem, help) = match (flag == "nested", closer) {
        (true, Some(Closer::Text { is_nested: value, .. }))
        | (false, Some(Closer::Line { is_indented: value, .. })) => {
            *value = true;
            return Ok(());
        }
        (true, Some(_)) => {
            ("a token with `closed_by_line` cannot nest", "remove `nested`, or write `closed_by`")
        }
        (true, None) => (
            "`nested` has no effect without `closed_by`",
            "add the text that ends the token, as in `closed_by = \"*/\"`",
        ),
        (false, _) => (
            "`indented` has no effect without `closed_by_line`",
            "write the line that ends the token, as in `closed_by_line = \"{tag}\"`",
        ),
    };
    Err(mistake(flag.span(), problem, help))
}

/// `flags` collects `nested` and `indented`.
fn read_option(
    input: ParseStream,
    rule: &mut Rule,
    seen: &mut Seen,
    flags: &mut Vec<Ident>,
) -> Result<()> {
    if input.peek(Token![|]) || input.peek2(Token![::]) {
        let help = "move it right after the pattern, or write `callback = ..`";
        return Err(mistake(input.span(), "a callback without a name must come second", help));
    }
    let option = Arguments::begin(input, USAGES, |name, known| unknown("option", name, known))?;
    let span = option.name.span();
    seen.once(format!("`{}`", option.name), span)?;
    let name = option.name.to_string();
    if matches!(rule.kind, RuleKind::Insert | RuleKind::End) && !OF_INSERTS.contains(&name.as_str())
    {
        let problem = format!("`{name}` has no effect on a token that is inserted");
        return Err(mistake(span, problem, format!("it takes `{}`", OF_INSERTS.join("`, `"))));
    }
    match name.as_str() {
        "callback" => rule.callback = Some(option.value()?),
        "priority" => rule.priority = Some(option.number(0..=usize::MAX)?),
        "ignore" => rule.case = Some(option.case()?),
        "allow_greedy" => {
            rule.allows_greedy = option.choice(&[("true", true), ("false", false)])?
        }
        "followed_by" => rule.followed_by = Some(option.value()?),
        "not_followed_by" => rule.not_followed_by = Some(option.value()?),
        "preceded_by" => rule.preceded_by = Some(option.value()?),
        "not_preceded_by" => rule.not_preceded_by = Some(option.value()?),
        "except" => rule.except = Some(option.value()?),
        "closed_by" | "closed_by_line" if rule.closer.is_some() => {
            return Err(mistake(
                span,
                "a rule has only one closer",
                "keep one of `closed_by` and `closed_by_line`",
            ));
        }
        "closed_by" => rule.closer = Some(Closer::Text { text: option.value()?, is_nested: false }),
        "closed_by_line" => {
            rule.closer = Some(Closer::Line { text: option.value()?, is_indented: false });
        }
        "nested" | "indented" | "opens_block" | "closes_block" | "joins_lines"
            if !list::at_item_end(input) =>
        {
            return Err(option.malformed());
        }
        "opens_block" => rule.opens_block = Some(span),
        "closes_block" => rule.closes_block = Some(span),
        "joins_lines" => rule.joins_lines = Some(span),
        "nested" | "indented" => flags.push(option.name),
        "name" => rule.name = Some(option.text()?),
        "message" if rule.is_invalid() => rule.message = Some(option.text()?),
        "message" => {
            let help = "write `invalid(\"pattern\", message = \"..\")` for a mistake, or `name = \"..\"` to name this token";
            return Err(mistake(span, "only a rule of `invalid` has a `message`", help));
        }
        "mode" => rule.modes = option.modes()?,
        "after" => rule.after = option.list(Member::parse)?,
        "not_after" => rule.not_after = option.list(Member::parse)?,
        "when" => rule.when = Some(option.value()?),
        "push" if matches!(rule.mode_change, None | Some(ModeChange::Switch(_))) => {
            let mode = option.names(1..=1)?.remove(0);
            rule.mode_change = Some(match rule.mode_change.take() {
                Some(ModeChange::Switch(saved)) => ModeChange::SwitchAndPush(saved, mode),
                _ => ModeChange::Push(mode),
            });
        }
        _ if rule.mode_change.is_some() => {
            let help = "keep one of `push`, `pop` and `switch`, or write `switch(A), push(B)` in that order";
            return Err(mistake(span, "a rule changes the mode only once", help));
        }
        "switch" => rule.mode_change = option.names(1..=1)?.pop().map(ModeChange::Switch),
        _ => rule.mode_change = Some(option.names(0..=0).map(|_| ModeChange::Pop(span))?),
    }
    Ok(())
}
