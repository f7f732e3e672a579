//! What follows a match: tokens, slices, callbacks and changes of mode.
//!
//! Calls that can fail to type-check are located at the user's own tokens.
//!
//! The runtime makes the tokens that hold nothing or their slice. For every other action it calls
//! `__act`, whose body is written here. An arm cuts off any trailing context, finds the groups and the
//! closer, calls the user's code, and hands the `Outcome` back to the runtime. It gives `None` to go on
//! with the next match, and `Some(None)` to wait for more input.

use maxmunch_automata::__private::emit::data::{Data, number, option, runtime_struct};
use maxmunch_automata::__private::{ActionId, IntoVec, PushAll, Split, sort_by_key};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use super::located::covering;
use super::{callbacks, closers, context, fields, group_calls};
use crate::actions::{Action, Actions};
use crate::generics::Signature;
use crate::model::{ModeChange, Model, Rule, RuleKind, Shape};
use crate::program::Program;

/// The names of the variants without fields, by their actions.
pub fn unit_names<'a>(model: &'a Model) -> Vec<&'a Ident> {
    let units = model.variants.iter().filter(|variant| variant.fields.is_empty());
    units.map_to_vec(|variant| variant.ident)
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
        let variant = &model.variants[variant];
        matches!(variant.shape(), Shape::Single).then_some((number(id.0), variant.ident))
    });
    let (mut ids, mut names): (Vec<_>, Vec<_>) = arms.unzip();
    let Some((_, last)) = ids.pop().zip(names.pop()) else { return quote!(__mm::unreachable()) };
    quote!(match __action { #(#ids => Self::#names(__slice),)* _ => Self::#last(__slice) })
}

/// As the runtime's constant of this name.
const ASKING: u32 = 1 << 30;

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
    let (mut copied, mut shared, roles) = (Vec::new(), Vec::new(), model.roles());
    for (id, action) in actions.iter() {
        let asked = match action {
            Action::Custom(rule) if model.is_called(model.rule(rule), &roles) => {
                model.rule(rule).callback.as_ref()
            }
            _ => None,
        };
        let body = match action {
            Action::Piece(rule) | Action::Custom(rule) => custom(model, signature, (rule, asked.is_some()), program),
            Action::Parse(variant) => plain_outcome(model, signature, variant).map(|outcome| {
                quote!(let __outcome = #outcome; __mm::finish_match(__lexer, __action, __outcome, |_| __mm::Ok(())))
            }),
            _ => None,
        };
        let arms = if inline.contains(&id) { &mut copied } else { &mut shared };
        arms.push_all(body.map(|body| {
            let (asking, id) = (number(ASKING + id.0), data.action(id));
            let Some(callback) = asked else { return quote!(#id => { #body }) };
            // The question comes last, since only the body tells the compiler the type.
            let answer = covering(&callback.tokens, quote!(__type.answer), quote!(()));
            quote!(#id | #asking => {
                let __type = __mm::Can::<(_, Self)>::NEW;
                if __action == #id { #body } else { #answer }
            })
        }));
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
    let name = model.variants[variant].ident;
    match model.variants[variant].shape() {
        Shape::Unit => Some(quote!(__mm::Outcome::Emit(Self::#name {}))),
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
    (index, is_asked): (usize, bool),
    program: Option<&Program>,
) -> Option<TokenStream> {
    let (rule, split) =
        (model.rule(index), program.and_then(|program| *program.splits.get(index)?));
    let change_mode = mode_change(model, rule);
    let change_mode = rule.mode_change.as_ref().map_or(
        quote!(|_| __mm::Ok(())),
        |_| quote!(|__modes| __mm::Modes::apply(__modes, #change_mode)),
    );
    let finish = match rule.is_invalid() {
        true => invalid(model, rule, &change_mode),
        false => finish(&rule_outcome(model, signature, rule, is_asked)?, rule, &change_mode),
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
fn rule_outcome(
    model: &Model,
    signature: &Signature,
    rule: &Rule,
    is_asked: bool,
) -> Option<TokenStream> {
    Some(match (&rule.callback, rule.variant, model.group_names(rule)) {
        (Some(callback), _, _) => callbacks::outcome(model, signature, callback, (rule, is_asked)),
        _ if !rule.is_well_formed => return None,
        (None, None, _) => quote!(__mm::Outcome::Skip),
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
fn finish(outcome: &TokenStream, rule: &Rule, change_mode: &TokenStream) -> TokenStream {
    let keep = rule.is_more.then(|| {
        quote!(if __item.is_none() {
            __mm::keep_as_prefix(__lexer);
        })
    });
    quote! {
        let __outcome = #outcome;
        let __item = __mm::finish_match(__lexer, __action, __outcome, #change_mode);
        #keep
        __item
    }
}

/// Makes the error of a rule of `invalid`.
fn invalid(model: &Model, rule: &Rule, change_mode: &TokenStream) -> TokenStream {
    let selection = option(model.selection(rule));
    let own_error =
        rule.callback.as_ref().map_or(quote!(__mm::None), |it| callbacks::error(model, it));
    quote!(__mm::invalid(__lexer, (__action, #selection), |__lexer| #own_error, #change_mode))
}

/// A value of the runtime's `ModeChange`. An unknown mode has been reported.
pub fn mode_change(model: &Model, rule: &Rule) -> TokenStream {
    let of = |mode: &Ident| number(model.mode(mode).unwrap_or(0)).into_token_stream();
    let (current, none) = (quote!(__mm::CURRENT), quote!(0));
    let (step, saved, entered): (i8, _, _) = match &rule.mode_change {
        Some(ModeChange::SwitchAndPush(saved, mode)) => (1, of(saved), of(mode)),
        Some(ModeChange::Push(mode)) => (1, current, of(mode)),
        Some(ModeChange::Pop(_)) => (-1, none.clone(), none),
        Some(ModeChange::Switch(mode)) => (0, none, of(mode)),
        None => (0, none, current),
    };
    runtime_struct!(ModeChange: step, saved, entered)
}
