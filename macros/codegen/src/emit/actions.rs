//! What follows a match: tokens, slices, callbacks and changes of mode.
//!
//! Calls that can fail to type-check are located at the user's own tokens.
//!
//! The runtime makes the tokens that hold nothing or their slice. For every other action it calls
//! `__act`, whose body is written here. An arm cuts off any trailing context, finds the groups and the
//! closer, calls the user's code, and hands the `Outcome` back to the runtime. It gives `None` to go on
//! with the next match, and `Some(None)` to wait for more input.

use maxmunch_automata::__private::emit::data::{Data, number, option};
use maxmunch_automata::__private::{ActionId, IntoVec, PushAll, Split, sort_by_key};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::located::{covering, ends, located};
use super::reasons::{finisher, with_reason, without_reason};
use super::{closers, context, fields, group_calls, layout};
use crate::actions::{Action, Actions};
use crate::generics::Signature;
use crate::model::{Callback, ModeChange, Model, Rule, RuleKind, Shape};
use crate::program::Program;

/// The names of the variants without fields, by their actions.
pub fn unit_names<'a>(model: &'a Model) -> Vec<&'a Ident> {
    let units = model.variants.iter().filter(|variant| variant.fields.is_empty());
    units.map_to_vec(|variant| &variant.ident)
}

/// The token for the unit action `__action`. With no case left out, this compiles to no branch in an
/// enum without fields.
pub fn unit_token(model: &Model) -> TokenStream {
    let mut names = unit_names(model);
    let Some(last) = names.pop() else { return quote!(__mm::unreachable()) };
    let ids = (0..names.len()).map(number);
    quote!(match __action { #(#ids => Self::#names {},)* _ => Self::#last {} })
}

/// The token for the action `__action`, holding `__slice`. This too compiles to no branch.
pub fn slice_token(model: &Model, actions: &Actions) -> TokenStream {
    let arms = actions.iter().filter_map(|(id, action)| {
        let Action::Slice(variant) = action else { return None };
        let variant = model.variants[variant];
        matches!(Shape::of(variant), Shape::Single).then_some((number(id.0), &variant.ident))
    });
    let (mut ids, mut names): (Vec<_>, Vec<_>) = arms.unzip();
    let Some((_, last)) = ids.pop().zip(names.pop()) else { return quote!(__mm::unreachable()) };
    quote!(match __action { #(#ids => Self::#names(__slice),)* _ => Self::#last(__slice) })
}

/// Each caller of `next` has a copy of all actions if there are so few. Items then stay in registers.
const FEW_ACTIONS: usize = 6;

/// Of more actions, it has a copy of only so many.
const MOST_INLINE_ACTIONS: usize = 2;

/// The actions that fill fields and are likely to run most often: first that of names, and then those
/// of other patterns, such as numbers and strings.
pub fn inline_actions(
    model: &Model,
    actions: &Actions,
    program: Option<&Program>,
) -> Vec<ActionId> {
    let words = program.iter().flat_map(|it| &it.scanner.prologues).flat_map(|it| &it.word);
    let words = words.map_to_vec(|word| word.action);
    let mut ranked = Vec::new();
    for (rule, &id) in model.all_rules().zip(&actions.ids.of_rule) {
        let fills_fields = rule.variant.is_some_and(|it| !model.variants[it].fields.is_empty());
        if fills_fields && id > actions.last_slice && ranked.iter().all(|it: &(_, _)| it.1 != id) {
            ranked.push(((!words.contains(&id), rule.kind != RuleKind::Regex), id));
        }
    }
    sort_by_key(&mut ranked, |it| it.0);
    ranked.iter().take(MOST_INLINE_ACTIONS).map_to_vec(|it| it.1)
}

/// The body of `__act`, which performs each action that does more than make a token.
pub fn act(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
    data: &mut Data,
) -> TokenStream {
    let inline = inline_actions(model, actions, program);
    let (mut copied, mut shared) = (Vec::new(), Vec::new());
    for (id, action) in actions.iter() {
        let body = match action {
            Action::Change(rule) | Action::Custom(rule) => custom(model, signature, rule, program),
            Action::Parse(variant) => plain_outcome(model, signature, variant).map(|outcome| {
                let finisher = finisher(model);
                quote!(let __outcome = #outcome; #finisher(__lexer, __action, __outcome, |_| __mm::Ok(())))
            }),
            _ => None,
        };
        let arms = if inline.contains(&id) { &mut copied } else { &mut shared };
        arms.push_all(
            body.map(|body| (data.action(id), body)).map(|(id, body)| quote!(#id => { #body })),
        );
    }
    let has_many = copied.len() + shared.len() > FEW_ACTIONS;
    let mut rest = quote!(match __action { #(#shared)* _ => __mm::unreachable() });
    // `__act` is then inlined into each caller, so all but the common arms move behind a call.
    if has_many && !copied.is_empty() {
        rest = quote!(__mm::out_of_line(__lexer, move |__lexer| #rest));
    }
    quote!(match __action { #(#copied)* _ => #rest })
}

/// The outcome of a variant that takes just its text. `None` if it needs more, which has been reported.
fn plain_outcome(model: &Model, signature: &Signature, variant: usize) -> Option<TokenStream> {
    let name = &model.variants[variant].ident;
    match Shape::of(model.variants[variant]) {
        Shape::Unit => Some(without_reason(model, quote!(__mm::Outcome::Emit(Self::#name {})))),
        Shape::Single => Some(fields::outcome(model, signature, variant, |_| {
            quote!(__mm::Some(__lexer.slice()))
        })),
        Shape::Record => None,
    }
}

/// Performs the action of the rule with this index. `None` means that the rule has a mistake.
fn custom(
    model: &Model,
    signature: &Signature,
    index: usize,
    program: Option<&Program>,
) -> Option<TokenStream> {
    let (rule, split) =
        (model.rule(index), program.and_then(|program| *program.splits.get(index)?));
    let change_mode = mode_change(model, rule).unwrap_or(quote!(|_| __mm::Ok(())));
    let finish = match rule.is_invalid() {
        true => invalid(model, rule, &change_mode),
        false => finish(model, &rule_outcome(model, signature, rule)?, rule, &change_mode),
    };
    let tags = group_calls::tags(model, index, program, &quote!(return __mm::Some(__mm::None)));
    let close = closers::close(model, rule);
    let cut_tail = split.map(|split| {
        let split = match split {
            Split::Head(length) => quote!(Head(#length)),
            Split::Tail(length) => quote!(Tail(#length)),
            Split::Search { head_entry, threads } => {
                quote!(Search(#head_entry, &mut [(0, 0); #threads]))
            }
        };
        quote!(if !__mm::cut_tail(__lexer, __mm::Split::#split) { return __mm::Some(__mm::None); })
    });
    let note = rule.callback.as_ref().and_then(|callback| note_use_of_extras(model, callback));
    let finish = note.map_or(finish.clone(), |note| quote!(let __item = { #finish }; #note __item));
    let body = quote!(#cut_tail #tags #close #finish);
    // The indices past the rules with patterns are those of `insert` and `end`.
    if index < model.rules.len() {
        return Some(body);
    }
    let repeats = match (&rule.when, &rule.callback) {
        (None, _) => quote!(Never),
        (Some(_), None) => quote!(AfterProgress),
        (Some(_), Some(_)) => quote!(WhileGuarded),
    };
    let bit = context::insertion_bit(model, index);
    Some(quote!(__mm::insert(__lexer, (#bit, __mm::Repeats::#repeats), |__lexer| { #body })))
}

/// The outcome of a match of `rule`. `None` means that the rule has a mistake.
fn rule_outcome(model: &Model, signature: &Signature, rule: &Rule) -> Option<TokenStream> {
    Some(match (&rule.callback, rule.variant, model.group_names(rule)) {
        (Some(callback), _, _) => outcome(model, callback, rule),
        _ if !rule.is_well_formed => return None,
        (None, None, _) => without_reason(model, quote!(__mm::Outcome::Skip)),
        (None, Some(variant), None) => plain_outcome(model, signature, variant)?,
        (None, Some(variant), Some(fields)) => {
            let searched = model.searched_groups(rule);
            fields::outcome(model, signature, variant, |place| {
                let offsets = match rule.fills_content(&fields[place]) {
                    true if model.closer(rule).is_none() => quote!(0, 0),
                    true => quote!(__content[0], __content[1]),
                    false => group_calls::offsets(&searched, &fields[place]),
                };
                quote!(__mm::group(__lexer, #offsets))
            })
        }
    })
}

/// Makes the item of an outcome.
fn finish(
    model: &Model,
    outcome: &TokenStream,
    rule: &Rule,
    change_mode: &TokenStream,
) -> TokenStream {
    let finisher = finisher(model);
    let keep = rule.is_more.then(|| {
        quote!(if __item.is_none() {
            __mm::keep_as_prefix(__lexer);
        })
    });
    quote! {
        let __outcome = #outcome;
        let __item = #finisher(__lexer, __action, __outcome, #change_mode);
        #keep
        __item
    }
}

/// Makes the error of a rule of `invalid`.
fn invalid(model: &Model, rule: &Rule, change_mode: &TokenStream) -> TokenStream {
    let place = |variant| model.broken_variants().iter().position(|&it| it == variant);
    let selection = option(rule.broken_variant().and_then(place).map(|place| place + 1));
    let own_error = rule.callback.as_ref().map_or(quote!(__mm::None), |callback| {
        read_result(callback, &reading(callback, quote!(__mm::own_error::<Self>), None), false)
    });
    quote!(__mm::invalid(__lexer, (__action, #selection), |__lexer| #own_error, #change_mode))
}

fn mode_change(model: &Model, rule: &Rule) -> Option<TokenStream> {
    let change = rule.mode_change.as_ref().filter(|_| !model.options.modes.is_empty())?;
    let modes = model.mode_enum_name();
    let path = |mode: &Ident| model.mode(mode).map(|_| quote!(#modes::#mode));
    match change {
        ModeChange::SwitchAndPush(saved, mode) => path(saved)
            .zip(path(mode))
            .map(|(saved, mode)| quote!(|__modes| __modes.switch_and_push(#saved, #mode))),
        ModeChange::Pop(_) => Some(quote!(__mm::ModeStack::pop)),
        ModeChange::Push(mode) => path(mode).map(|mode| quote!(|__modes| __modes.push(#mode))),
        ModeChange::Switch(mode) => path(mode).map(|mode| quote!(|__modes| __modes.switch(#mode))),
    }
}

/// Tells a `Parser` that the extras may change, so that it does not lex this token twice. This follows the
/// callback, which may have put another lexer in place.
pub fn note_use_of_extras(model: &Model, callback: &Callback) -> Option<TokenStream> {
    let matters = model.options.kinds.is_some() && model.options.extras.is_some();
    (matters && callback.may_use_extras).then(|| quote!(__mm::note_use_of_extras(__lexer);))
}

/// Calls the callback on `__lexer`.
pub fn call(callback: &Callback) -> TokenStream {
    call_as(callback, &callback.tokens)
}

/// The same, with `tokens` in place of the callback's own.
fn call_as(callback: &Callback, tokens: &TokenStream) -> TokenStream {
    // A closure that is called where it stands cannot infer its parameter's type. `call` supplies it.
    if callback.is_closure {
        return quote!(__mm::call(__lexer, #tokens));
    }
    let argument = located(quote!((__lexer)), ends(&callback.tokens).1);
    quote!(#tokens #argument)
}

/// Passes what the callback has returned to `reader`, after the `leading` arguments.
///
/// A type error should underline the whole callback, which takes two tokens: one placed at its
/// start and one at its end. So the value is put in a tuple, and is used as `__value.0`.
fn reading(callback: &Callback, reader: TokenStream, leading: Option<TokenStream>) -> TokenStream {
    let value = covering(&callback.tokens, quote!(__value), quote!(.0));
    let read = located(reader, ends(&callback.tokens).0);
    quote!(#read(#leading #value))
}

/// Calls the callback, and then the code of a [`reading`].
fn read_result(callback: &Callback, read: &TokenStream, has_reason: bool) -> TokenStream {
    let call = call(callback);
    match has_reason {
        true => with_reason(callback, quote!(of_callback), |it| call_as(callback, it), read),
        false => quote!({ let __value = (#call,); #read }),
    }
}

/// Calls the callback of `rule`, and turns what it returns into an `Outcome`.
fn outcome(model: &Model, callback: &Callback, rule: &Rule) -> TokenStream {
    let Some(index) = rule.variant else {
        let read = reading(callback, quote!(__mm::skipped::<Self>), None);
        return read_result(callback, &read, model.has_diagnostics());
    };
    let variant = model.variants[index];
    // A callback may return the field or a whole token, bare or wrapped. Only the compiler knows
    // which, so method resolution on `Probe` picks the reader.
    let (name, by_probe) = (&variant.ident, quote!(__mm::Probe::new(&__value.0, __make).route()));
    let (reader, make) = match Shape::of(variant) {
        Shape::Unit => (by_probe, quote!(|()| Self::#name {})),
        Shape::Single => (by_probe, quote!(Self::#name)),
        Shape::Record => {
            (quote!(__mm::AsToken), quote!(|__fields: __mm::SeveralFields| match __fields {}))
        }
    };
    let read = reading(callback, quote!(#reader.read), Some(quote!(__make,)));
    let is_guessed =
        !model.only_skips(rule) && !matches!(rule.kind, RuleKind::Insert | RuleKind::End);
    let read = if is_guessed { layout::warn_of_skips(model, index, callback, read) } else { read };
    let read = read_result(callback, &read, model.has_diagnostics());
    quote!({
        let __make: fn(_) -> Self = #make;
        #read
    })
}
