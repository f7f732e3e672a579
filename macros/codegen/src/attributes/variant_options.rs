//! The arguments of `#[lexer(..)]` on a variant, and on a field.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, token};

use super::list::{self, Arguments, Seen};
use super::rule_options;
use crate::mistakes::{Mistakes, mistake};
use crate::model::{Callback, Fallback, Mark, Model, RuleKind, Variant};

/// No editor makes a tab wider.
const WIDEST_TAB: usize = 64;

const USAGES: &[(&str, &str)] = &[
    ("fallback", "`fallback` or `fallback(mode(A, B))`"),
    ("end", "`end` alone, or `end(rule options)`"),
    ("insert", "`insert(after(A))` or `insert(when = ..)`, with any other rule options"),
    ("invalid", "`invalid(\"pattern\", options)`"),
    ("trivia", "`trivia` alone"),
    ("newline", "`newline` alone, or `newline(otherwise = Variant)`"),
    ("indent", "`indent` alone, or `indent(tab = 4)`"),
    ("dedent", "`dedent` alone"),
    ("statement", "`statement` alone"),
    ("allow", "`allow(tie, greedy)`, with the names of warnings"),
    ("name", "`name = \"a number\"`"),
];

pub fn read(
    tokens: TokenStream,
    variant: usize,
    model: &mut Model,
    seen: &mut Seen,
    mistakes: &mut Mistakes,
) {
    list::for_each(tokens, mistakes, |input, mistakes| {
        let option = Arguments::begin(input, USAGES, |name, _| {
            let help = "a variant takes `fallback`, `insert`, `end`, `invalid`, `trivia`, `newline`, `indent`, `dedent`, `statement`, `allow` and `name`; other options go on the enum";
            mistake(name.span(), format!("`{name}` is no option of a variant"), help)
        })?;
        let span = option.name.span();
        if option.name == "insert" || (option.name == "end" && input.peek(token::Paren)) {
            let kind = if option.name == "end" { RuleKind::End } else { RuleKind::Insert };
            let tokens = option.parenthesized()?;
            model.inserts.push(rule_options::read_insert(tokens, span, kind, variant, mistakes));
            return Ok(());
        }
        if option.name == "allow" {
            return option.allow(&mut model.variants[variant].allowed);
        }
        if option.name == "invalid" {
            let kind = RuleKind::Invalid(Some(variant));
            return rule_options::read_after_keyword(&option, kind, model, mistakes);
        }
        seen.once(format!("`{}`", option.name), span)?;
        let variant = &mut model.variants[variant];
        match option.name.to_string().as_str() {
            "name" => variant.name = Some(option.value()?),
            "trivia" => variant.is_trivia = true,
            "statement" => variant.statement = Some(span),
            "end" => variant.end = Some(span),
            "newline" | "indent" | "dedent" => read_mark(&option, variant)?,
            _ if input.peek(token::Paren) => {
                let modes = |input: ParseStream| {
                    Arguments::begin(input, &[("mode", "")], |_, _| option.malformed())?.modes()
                };
                let modes =
                    modes.parse2(option.parenthesized()?).map_err(|_| option.malformed())?;
                variant.fallback = Some(Fallback { modes, span });
            }
            _ => variant.fallback = Some(Fallback { modes: Vec::new(), span }),
        }
        Ok(())
    });
}

/// Reads `newline`, `indent` or `dedent`, with the one setting that each of the first two may have.
fn read_mark(option: &Arguments, variant: &mut Variant) -> syn::Result<()> {
    let (mark, setting) = match option.name.to_string().as_str() {
        "newline" => (Mark::Newline, "otherwise"),
        "indent" => (Mark::Indent, "tab"),
        _ => (Mark::Dedent, ""),
    };
    let (own, _) = *variant.mark.get_or_insert((mark, option.name.span()));
    if own != mark {
        let (name, own) = (variant.ident, own.keyword());
        let problem = format!("`{name}` is marked both `{own}` and `{}`", option.name);
        return Err(mistake(option.name.span(), problem, "give each a variant of its own"));
    }
    let read_setting = |input: ParseStream| {
        let setting =
            Arguments::begin(input, &[(setting, option.usage)], |_, _| option.malformed())?;
        match mark {
            Mark::Newline => variant.otherwise = Some(setting.value()?),
            _ => variant.tab = Some(setting.number(1..=WIDEST_TAB)?),
        }
        if input.is_empty() { Ok(()) } else { Err(option.malformed()) }
    };
    if list::at_item_end(option.input) {
        Ok(())
    } else {
        read_setting.parse2(option.parenthesized()?)
    }
}

pub fn is_conversion(attribute: &Attribute) -> bool {
    let first = |input: ParseStream| Ok((input.parse::<Ident>()?, input.parse::<TokenStream>()?));
    attribute.parse_args_with(first).is_ok_and(|(name, _)| name == "with")
}

pub fn read_field(
    tokens: TokenStream,
    conversion: &mut Option<Callback>,
    seen: &mut Seen,
    mistakes: &mut Mistakes,
) {
    list::for_each(tokens, mistakes, |input, _| {
        let option = Arguments::begin(input, &[("with", "`with = function`")], |name, _| {
            let help =
                "a field takes `with = function`; other options go on its variant or on the enum";
            mistake(name.span(), format!("`{name}` is no option of a field"), help)
        })?;
        seen.once("`with`".into(), option.name.span())?;
        *conversion = Some(option.value()?);
        Ok(())
    });
}
