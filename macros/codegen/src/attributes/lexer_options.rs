//! The arguments of `#[lexer(..)]`.

use maxmunch_automata::__private::{Codegen, Encoding, IntoVec, PushAll};
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Lifetime, LitStr, Path, Result, Token, Type, token};

use super::include::Includes;
use super::list::{self, Arguments, Seen};
use super::rule_options;
use crate::mistakes::{Mistakes, mistake, unknown};
use crate::model::{
    Callback, Dialect, INITIAL, KindNames, Member, Model, Options, Pair, RuleKind, Set,
    SourceLifetime,
};
use crate::names::constant_name;

/// The stack of modes lies inside the lexer, and so on the user's stack.
const DEEPEST_STACK: usize = 65_536;

/// The limit on memory is met before this.
const MOST_STATES: usize = 10_000_000;

const USAGES: &[(&str, &str)] = &[
    ("skip", "`skip \"pattern\"` or `skip(\"pattern\", options)`"),
    ("subpattern", "`subpattern name = \"pattern\"`"),
    ("include", "`include = \"src/common.lex\"`"),
    ("extras", "`extras = Type`"),
    ("error", "`error = Type` or `error(Type, callback)`"),
    ("utf8", "`utf8 = false`"),
    ("lifetime", "`lifetime = 'a` or `lifetime = none`"),
    ("type", "`type T = Concrete`"),
    ("crate", "`crate = path::to::maxmunch`"),
    ("priority", "`priority = order`"),
    ("modes", "`modes(A, B)` or `modes(Child: Parent)`"),
    ("max_depth", "`max_depth = 256`"),
    ("keep_bom", "`keep_bom` alone"),
    ("codegen", "`codegen = direct` or `codegen = table`"),
    ("max_states", "`max_states = 100_000`"),
    ("explain", "`explain` alone"),
    ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
    ("more", "`more \"pattern\"` or `more(\"pattern\", options)`"),
    ("display", "`display` alone"),
    ("invalid", "`invalid(\"pattern\", options)`"),
    ("allow", "`allow(tie, greedy)`, with the names of warnings"),
    ("brackets", "`brackets((OpenParen, CloseParen), (OpenBrace, CloseBrace, lines))`"),
    ("sets", "`sets(operand = [Name, Int], sign = [Plus, Minus] as \"a sign\")`"),
    ("diagnostics", "`diagnostics` alone"),
    (
        "kinds",
        "`kinds`, or `kinds(name = TokenKind, set = TokenSet, macro = T)` with any of the three",
    ),
];

/// Each set may hold all those before it, so their size grows with the square of this.
const MOST_SETS: usize = 256;

/// Options that only logos has, or had.
const LOGOS_USAGES: &[(&str, &str)] =
    &[("source", "`source = str` or `source = [u8]`"), ("export_dir", "`export_dir = \"path\"`")];

pub fn read(
    tokens: TokenStream,
    model: &mut Model,
    (seen, includes): (&mut Seen, &mut Includes),
    mistakes: &mut Mistakes,
) {
    let usages =
        [USAGES, if model.dialect == Dialect::Logos { LOGOS_USAGES } else { &[] }].concat();
    list::for_each(tokens, mistakes, |input, mistakes| {
        let file = includes.current().map(String::from);
        let (first, counts) =
            (input.cursor(), (model.rules.len(), model.options.subpatterns.len()));
        let before = mistakes.len();
        let outcome = Arguments::begin(input, &usages, unknown_option).and_then(|option| {
            let kind = match option.name.to_string().as_str() {
                "skip" | "more" => RuleKind::Regex,
                "invalid" => RuleKind::Invalid(None),
                "allow" => return option.allow(&mut model.options.allowed),
                "brackets" => return read_brackets(&option, &mut model.options),
                "sets" => return read_sets(&option, model),
                "include" => return read_file(&option.value()?, model, (seen, includes), mistakes),
                _ => return read_setting(&option, &mut model.options, seen, mistakes),
            };
            rule_options::read_after_keyword(&option, kind, model, mistakes)
        });
        let Some(file) = file else { return outcome };
        if let Err(error) = outcome.and_then(|()| list::expect_item_end(input)) {
            mistakes.push(error);
            list::skip_item(input)?;
        }
        let origin = mistakes.note_origin(&file, list::between(first, input.cursor()), before);
        let patterns = model.options.subpatterns[counts.1..].iter_mut().map(|it| &mut it.1);
        for pattern in patterns.chain(model.rules[counts.0..].iter_mut().map(|it| &mut it.pattern))
        {
            pattern.origin.get_or_insert_with(|| origin.clone());
        }
        Ok(())
    });
}

fn read_file(
    path: &LitStr,
    model: &mut Model,
    (seen, includes): (&mut Seen, &mut Includes),
    mistakes: &mut Mistakes,
) -> Result<()> {
    if let Some(tokens) = includes.open(path).inspect_err(|_| model.has_all_rules = false)? {
        read(tokens, model, (seen, includes), mistakes);
        includes.close();
    }
    Ok(())
}

fn unknown_option(name: &Ident, known: &[&str]) -> syn::Error {
    let help = match name.to_string().as_str() {
        "source" => "the source is `str`, or `[u8]` with `utf8 = false`",
        "fallback" | "end" | "name" | "insert" | "trivia" | "newline" | "indent" | "dedent"
        | "statement" => "it goes on a variant",
        "with" => "it goes on a field",
        "export_dir" => {
            "write `explain`; the graphs are then in `EXPLAIN.dot` and `EXPLAIN.mermaid`"
        }
        _ => return unknown("option", name, known),
    };
    mistake(name.span(), format!("unknown option `{name}`"), help)
}

fn read_setting(
    option: &Arguments,
    options: &mut Options,
    seen: &mut Seen,
    mistakes: &mut Mistakes,
) -> Result<()> {
    let (name, span) = (option.name.to_string(), option.name.span());
    if name == "subpattern" || name == "type" {
        let defined: Ident = option.parse()?;
        seen.once(format!("the {name} `{}`", defined.unraw()), defined.span())?;
        match name.as_str() {
            "type" => options.concrete_types.push((defined, option.value()?)),
            _ => {
                option.parse::<Token![=]>()?;
                options.subpatterns.push((defined, option.input.parse()?));
            }
        }
        return Ok(());
    }
    seen.once(format!("`{name}`"), span)?;
    match name.as_str() {
        "extras" => options.extras = Some(option.value()?),
        "error" if option.input.peek(token::Paren) => {
            let parsed = error_with_callback.parse2(option.parenthesized()?);
            let (error, callback) = parsed.map_err(|_| option.malformed())?;
            (options.error, options.error_callback) = (Some(error), callback);
        }
        "error" => options.error = Some(option.value()?),
        "utf8" => {
            let choices = [("true", Encoding::Text), ("false", Encoding::Bytes)];
            options.encoding = Some(option.choice(&choices)?);
        }
        "source" => options.source = Some(option.value()?),
        // The macro writes no file.
        "export_dir" => drop(option.value::<LitStr>()?),
        "ignore" => options.case = option.case()?,
        "lifetime" if option.input.peek2(Lifetime) => {
            options.lifetime = Some(SourceLifetime::Named(option.value()?));
        }
        "lifetime" => {
            option.choice(&[("none", ())])?;
            options.lifetime = Some(SourceLifetime::Unrelated);
        }
        "crate" => options.runtime = Some(option.value::<Path>()?),
        "priority" => options.by_order = option.choice(&[("order", true)])?,
        "modes" => {
            let modes = |input: ParseStream| input.parse_terminated(mode_with_parent, Token![,]);
            let modes =
                modes.parse2(option.parenthesized()?).ok().filter(|modes| !modes.is_empty());
            for (mode, parent) in modes.ok_or_else(|| option.malformed())? {
                match declare_mode(&mode, seen) {
                    Ok(()) => {
                        options.parents.push_all(parent.map(|parent| (mode.clone(), parent)));
                        options.modes.push(mode);
                    }
                    Err(error) => mistakes.push(error),
                }
            }
        }
        "max_depth" => options.max_depth = Some((option.number(0..=DEEPEST_STACK)?, span)),
        "codegen" => {
            let choices = [("direct", Codegen::Direct), ("table", Codegen::Table)];
            options.codegen = Some(option.choice(&choices)?);
        }
        "max_states" => options.max_states = Some(option.number(1..=MOST_STATES)?),
        "keep_bom" => options.keep_bom = true,
        "display" => options.display = true,
        "kinds" => {
            let names = options.kinds.insert(KindNames::default());
            if option.input.peek(token::Paren) {
                read_kind_names(option.parenthesized()?, names, mistakes);
            }
        }
        "diagnostics" => options.diagnostics = Some(span),
        _ => options.explain = true,
    }
    let is_flag =
        ["keep_bom", "explain", "display", "diagnostics", "kinds"].contains(&name.as_str());
    if is_flag && option.input.peek(Token![=]) { Err(option.malformed()) } else { Ok(()) }
}

fn read_brackets(option: &Arguments, options: &mut Options) -> Result<()> {
    options.brackets.push_all(option.list(|input| {
        let pair =
            Arguments { name: option.name.clone(), usage: option.usage, input }.names(2..=3)?;
        if pair.get(2).is_some_and(|third| third != "lines") {
            return Err(option.malformed());
        }
        Ok(Pair { names: [pair[0].clone(), pair[1].clone()], lines: pair.get(2).map(Ident::span) })
    })?);
    Ok(())
}

fn read_sets(option: &Arguments, model: &mut Model) -> Result<()> {
    let written = option.list(|input| {
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let list;
        syn::bracketed!(list in input);
        let list = list.parse_terminated(Member::parse, Token![,])?.into_iter().into_vec();
        let words = input.parse::<Option<Token![as]>>()?.map(|_| input.parse()).transpose()?;
        Ok((name, list, words))
    })?;
    for (name, list, words) in written {
        if model.options.sets.len() == MOST_SETS {
            let problem = format!("a grammar may have {MOST_SETS} sets, and this is one more");
            return Err(mistake(name.span(), problem, "list the variants where they are needed"));
        }
        let (constant, members) = (constant_name(&name), model.expand(&list));
        model.options.sets.push(Set { name, constant, list, words, members });
    }
    Ok(())
}

fn read_kind_names(tokens: TokenStream, names: &mut KindNames, mistakes: &mut Mistakes) {
    let usages =
        [("name", "`name = TokenKind`"), ("set", "`set = TokenSet`"), ("macro", "`macro = T`")];
    let mut seen = Seen::default();
    list::for_each(tokens, mistakes, |input, _| {
        let option =
            Arguments::begin(input, &usages, |name, known| unknown("option", name, known))?;
        seen.once(format!("`{}`", option.name), option.name.span())?;
        let slot = match option.name.to_string().as_str() {
            "name" => &mut names.kind,
            "set" => &mut names.set,
            _ => &mut names.macro_name,
        };
        *slot = Some(option.value()?);
        Ok(())
    });
}

fn mode_with_parent(input: ParseStream) -> Result<(Ident, Option<Ident>)> {
    let mode = input.parse()?;
    Ok((mode, input.parse::<Option<Token![:]>>()?.map(|_| input.parse()).transpose()?))
}

fn declare_mode(mode: &Ident, seen: &mut Seen) -> Result<()> {
    if mode == INITIAL {
        let problem = "every lexer has the mode `Initial`";
        return Err(mistake(mode.span(), problem, "list only the other modes"));
    }
    seen.once(format!("the mode `{mode}`"), mode.span())
}

/// `E`, `E, f` or `E, callback = f`.
fn error_with_callback(input: ParseStream) -> Result<(Type, Option<Callback>)> {
    let error = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok((error, None));
    }
    if input.peek2(Token![=]) && input.cursor().ident().is_some_and(|word| word.0 == "callback") {
        input.parse::<Ident>()?;
        input.parse::<Token![=]>()?;
    }
    let callback = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((error, Some(callback)))
}
