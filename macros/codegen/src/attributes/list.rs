//! Lists of options and their values. A mistake in one option does not hide the next.

use std::ops::RangeInclusive;

use maxmunch_automata::__private::{Case, IntoVec, Source};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, Ident, Lit, LitInt, LitStr, Macro, Result, Token, Type};

use crate::mistakes::{Mistakes, mistake, unknown};
use crate::model::{Literal, Member, Warning};

/// Calls `read_one` at the start of each of the comma-separated items.
pub fn for_each(
    tokens: TokenStream,
    mistakes: &mut Mistakes,
    mut read_one: impl FnMut(ParseStream, &mut Mistakes) -> Result<()>,
) {
    let read_all = |input: ParseStream| {
        while !input.is_empty() {
            let read = read_one(input, mistakes).and_then(|()| expect_item_end(input));
            if let Err(error) = read {
                mistakes.push(error);
                skip_item(input)?;
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    if let Err(error) = read_all.parse2(tokens) {
        mistakes.push(error);
    }
}

pub fn expect_item_end(input: ParseStream) -> Result<()> {
    match at_item_end(input) {
        true => Ok(()),
        false => Err(mistake(input.span(), "expected `,`", "separate options by commas")),
    }
}

/// The tokens from `start` up to `end`.
pub fn between(mut start: Cursor, end: Cursor) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    while let Some((token, rest)) = start.token_tree().filter(|_| start < end) {
        tokens.push(token);
        start = rest;
    }
    tokens
}

/// Passes what is left of an item, whose types and closures may hold commas.
pub fn skip_item(input: ParseStream) -> Result<()> {
    while !at_item_end(input) {
        if !skip_rest::<Type>(input) && !skip_rest::<Expr>(input) {
            input.parse::<TokenTree>()?;
        }
    }
    Ok(())
}

/// Passes the rest of an item if it is a `T`, and tells whether it is.
fn skip_rest<T: Parse>(input: ParseStream) -> bool {
    let ahead = input.fork();
    let fits = ahead.parse::<T>().is_ok() && at_item_end(&ahead);
    if fits {
        input.advance_to(&ahead);
    }
    fits
}

pub fn at_item_end(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// The options seen so far, of those that may be given only once.
#[derive(Default)]
pub struct Seen(Vec<String>);

impl Seen {
    pub fn once(&mut self, what: String, span: Span) -> Result<()> {
        if self.0.contains(&what) {
            return Err(mistake(span, format!("{what} is given twice"), "remove one of the two"));
        }
        self.0.push(what);
        Ok(())
    }
}

/// An option whose name has been read. Whatever is wrong with the rest, its usage is shown.
pub struct Arguments<'a> {
    pub name: Ident,
    pub usage: &'static str,
    pub input: ParseStream<'a>,
}

impl<'a> Arguments<'a> {
    /// Reads the name, which must be one of `usages`. `unknown` explains one that is not.
    pub fn begin(
        input: ParseStream<'a>,
        usages: &[(&'static str, &'static str)],
        unknown: impl FnOnce(&Ident, &[&str]) -> syn::Error,
    ) -> Result<Self> {
        let names = || usages.iter().map_to_vec(|usage| usage.0);
        let name = Ident::parse_any(input).map_err(|error| {
            let help = format!("the options are `{}`", names().join("`, `"));
            mistake(error.span(), "expected the name of an option", help)
        })?;
        match usages.iter().find(|usage| name == usage.0) {
            Some(&(_, usage)) => Ok(Self { name, usage, input }),
            None => Err(unknown(&name, &names())),
        }
    }

    pub fn malformed(&self) -> syn::Error {
        let problem = format!("malformed option `{}`", self.name);
        mistake(self.name.span(), problem, format!("write {}", self.usage))
    }

    pub fn parse<T: Parse>(&self) -> Result<T> {
        self.input.parse().map_err(|_| self.malformed())
    }

    /// Reads `= value`.
    pub fn value<T: Parse>(&self) -> Result<T> {
        self.parse::<Token![=]>()?;
        self.parse()
    }

    /// Reads `= word`, where each word that is allowed stands for a value.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        self.parse::<Token![=]>()?;
        let word = Ident::parse_any(self.input).map_err(|_| self.malformed())?;
        let chosen = choices.iter().find(|choice| word == choice.0);
        chosen.map(|choice| choice.1).ok_or_else(|| self.malformed())
    }

    /// Reads `= "words"`.
    pub fn text(&self) -> Result<LitStr> {
        let text: LitStr = self.value()?;
        if text.value().trim().is_empty() { Err(self.malformed()) } else { Ok(text) }
    }

    /// Reads `= 123`.
    pub fn number(&self, allowed: RangeInclusive<usize>) -> Result<usize> {
        let literal: LitInt = self.value()?;
        literal.base10_parse().ok().filter(|number| allowed.contains(number)).ok_or_else(|| {
            let help = format!("write a number from {} to {}", allowed.start(), allowed.end());
            mistake(literal.span(), format!("`{}` is out of range", self.name), help)
        })
    }

    /// Reads `(..)`, and returns what stands inside.
    pub fn parenthesized(&self) -> Result<TokenStream> {
        match self.parse()? {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                Ok(group.stream())
            }
            _ => Err(self.malformed()),
        }
    }

    /// Reads `(case)` or `(ascii_case)`.
    pub fn case(&self) -> Result<Case> {
        match self.names(1..=1)?[0].to_string().as_str() {
            "case" => Ok(Case::Ignored),
            "ascii_case" => Ok(Case::IgnoredInAscii),
            _ => Err(self.malformed()),
        }
    }

    /// Reads the names of `allow(..)`.
    pub fn allow(&self, allowed: &mut Vec<Warning>) -> Result<()> {
        for name in self.names(1..=usize::MAX)? {
            let known = Warning::NAMES.iter().find(|known| name == known.0);
            let known =
                known.ok_or_else(|| unknown("warning", &name, &Warning::NAMES.map(|it| it.0)))?;
            allowed.push(known.1);
        }
        Ok(())
    }

    /// Reads `(A, B)` or `(_)`.
    pub fn modes(&self) -> Result<Vec<Ident>> {
        let ahead =
            Arguments { name: self.name.clone(), usage: self.usage, input: &self.input.fork() };
        let Ok(every) = syn::parse2::<Token![_]>(ahead.parenthesized()?) else {
            return self.names(1..=usize::MAX);
        };
        self.parenthesized().map(|_| vec![every.into()])
    }

    /// Reads one or more items in parentheses, each by `read_one`.
    pub fn list<T>(&self, read_one: impl Fn(ParseStream) -> Result<T>) -> Result<Vec<T>> {
        let read_all = |input: ParseStream| {
            let mut items = vec![read_one(input)?];
            while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
                items.push(read_one(input)?);
            }
            Ok(items)
        };
        read_all.parse2(self.parenthesized()?).map_err(|_| self.malformed())
    }

    /// Reads `(A, B)`, with a number of names in `allowed`.
    pub fn names(&self, allowed: RangeInclusive<usize>) -> Result<Vec<Ident>> {
        let names = Punctuated::<Ident, Token![,]>::parse_terminated.parse2(self.parenthesized()?);
        let names = names.ok().filter(|names| allowed.contains(&names.len()));
        Ok(names.ok_or_else(|| self.malformed())?.into_iter().into_vec())
    }
}

impl Parse for Member {
    fn parse(input: ParseStream) -> Result<Self> {
        let name: Ident = input.parse()?;
        if name != "invalid" || at_item_end(input) {
            return Ok(Self { name, is_broken: false });
        }
        let names = Arguments { name, usage: "`invalid(Variant)`", input }.names(1..=1)?;
        Ok(Self { name: names[0].clone(), is_broken: true })
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> Result<Self> {
        let (problem, span) = ("expected a string or byte-string literal", input.span());
        let (source, span) = match input.parse() {
            Ok(Lit::Str(text)) => (Source::Text(text.value()), text.span()),
            Ok(Lit::ByteStr(bytes)) => (Source::Bytes(bytes.value()), bytes.span()),
            Ok(Lit::Char(only)) => {
                return Err(mistake(
                    span,
                    problem,
                    format!("write {:?}", only.value().to_string()),
                ));
            }
            Ok(_) => return Err(mistake(span, problem, "write the text here, in quotes")),
            Err(_) => (Source::Text(concatenated(input)?), span),
        };
        Ok(Self { source, span, origin: None })
    }
}

/// Reads `concat!(..)` of literals, as that macro would.
fn concatenated(input: ParseStream) -> Result<String> {
    let help = "write the pattern here, in quotes or as `concat!` of literals; several enums can share \
                subpatterns through `#[lexer(include = \"src/common.lex\")]`";
    let refusal =
        mistake(input.span(), "a derive cannot read the value of a constant or a macro", help);
    let is_concat = |call: &Macro| call.path.segments.last().is_some_and(|it| it.ident == "concat");
    let call = input.parse().ok().filter(is_concat).ok_or_else(|| refusal.clone())?;
    let part = |input: ParseStream| match input.parse() {
        Ok(Lit::Str(text)) => Ok(text.value()),
        Ok(Lit::Char(only)) => Ok(only.value().into()),
        Ok(Lit::Int(number)) => Ok(number.base10_digits().into()),
        Ok(Lit::Float(number)) => Ok(number.base10_digits().into()),
        Ok(Lit::Bool(truth)) => Ok(truth.value.to_string()),
        Ok(other) => Err(mistake(
            other.span(),
            "`concat!` takes no bytes",
            "write a string that starts with `(?-u)`",
        )),
        Err(_) => concatenated(input),
    };
    let parts = |input: ParseStream| input.parse_terminated(part, Token![,]);
    Ok(call.parse_body_with(parts)?.into_iter().collect())
}
