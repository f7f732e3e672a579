//! The prologue of `__scan`, which skips blanks, and takes tokens of one byte and short words.
//!
//! `plan/prologue.rs` decides which bytes those are. This code is inlined into each caller of `next`, so
//! its size matters as much as its speed. It may decline any token but those that the plan has `taken`,
//! since the states scan from `__pos` again. So each test here is cheap and errs towards declining.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::data::{Data, number};
use super::{bytes, states};
use crate::base::sequence::{IntoVec, PushAll};
use crate::scanner::plan::{ByteSet, KeywordLookup, OneByteToken, Prologue, ShortWord, group};

/// This bit is set for each first byte that is no token and for every next byte, so that such a
/// first byte always goes on to the automaton.
const NEVER: u16 = 1;

/// The code for a word takes about 300 bytes, so only the first modes that differ get it.
const MOST_WORDS: usize = 2;

/// A mode's number and its prologue.
type Mode<'a> = (usize, &'a Prologue);

/// Whether a mode skips the same blanks as the first. One copy of the prologue serves all such modes.
fn is_like_first(prologue: &Prologue, first: &Prologue) -> bool {
    (prologue.blanks, prologue.blank_kinds) == (first.blanks, first.blank_kinds)
}

/// Whether callers get a copy of the prologue for those modes. Where the first mode is not one for code,
/// as in markup, modes alternate, and one choice of the mode for the whole scan gains more.
pub fn is_copied(prologues: &[Prologue]) -> bool {
    let first = &prologues[0];
    prologues.iter().all(|it| is_like_first(it, first))
        || (first.word.is_some() && !first.blanks.is_empty())
}

/// The prologues that callers copy, and those of the other modes, which run before the states. Each
/// returns from the scan, or else leaves `__pos` past the blanks.
pub fn bodies(
    prologues: &[Prologue],
    lookups: &[KeywordLookup],
    data: &mut Data,
) -> [TokenStream; 2] {
    let reads_pair = prologues.iter().any(Prologue::needs_next_byte);
    // Each copy of the code for a word uses up one of these.
    let mut words = 0..MOST_WORDS;
    let mut code = |modes: &[Mode]| {
        let first = modes[0].1;
        // After this, one byte is known to be there.
        let blanks = match first.blanks.is_empty() {
            true => quote!(if __pos >= __length {
                __place.begin(__pos);
                return __place.exhausted();
            }),
            false => blanks(first, data),
        };
        // With tokens such as `+` and `+=`, one `&` of two table entries rules out every longer token.
        let is_whole = match reads_pair {
            true => quote! {
                __pos + 1 < __length
                    && __rows[256 + __first] & __rows[512 + __bytes[__pos + 1] as __mm::usize] == 0
            },
            false => quote!(__rows[__first] != __mm::u16::MAX),
        };
        let tokens = token_rows(modes, reads_pair, data).map(|rows| {
            quote! {
                let (__rows, __first) = (#rows, __bytes[__pos] as __mm::usize);
                if #is_whole {
                    __place.begin(__pos);
                    return __place.accept(__rows[__first] as __mm::u32, __pos + 1);
                }
            }
        });
        let word = by_mode(
            modes,
            |it| &it.word,
            |_, word| {
                let word = word.as_ref().filter(|_| words.next().is_some());
                word.map(|word| short_word(word, lookups, data)).unwrap_or_default()
            },
        );
        quote!(#blanks #tokens #word)
    };
    let is_copied = is_copied(prologues);
    let (copied, others): (Vec<Mode>, Vec<Mode>) = prologues
        .iter()
        .enumerate()
        .partition(|it| is_copied && is_like_first(it.1, &prologues[0]));
    let numbers = copied.iter().map(|it| number(it.0));
    let is_among_copied = quote!(match __condition.mode { #(#numbers => true,)* _ => false });
    let copy = if is_copied { code(&copied) } else { quote!() };
    let rest = by_mode(&others, |it| it, |mode, _| code(&[mode]));
    match others.is_empty() {
        true => [copy, rest],
        false => [quote!(if #is_among_copied { #copy }), quote!(if !#is_among_copied { #rest })],
    }
}

/// Returns a word that ends within one block. Any other is scanned again, by the states.
fn short_word(word: &ShortWord, lookups: &[KeywordLookup], data: &mut Data) -> TokenStream {
    let starts = bytes::test(&word.firsts, &quote!(__first), data);
    let stops = bytes::stops(&word.letters);
    let ends = match word.continuations.is_empty() {
        true => quote!(true),
        false => bytes::test(&word.continuations.complement(), &quote!(__next), data),
    };
    let accept = match word.host {
        Some(host) => states::lookup(&lookups[host], data),
        None => {
            let action = data.action(word.action);
            quote!(return __place.accept(#action, __pos);)
        }
    };
    quote! {
        if let __mm::Some((__end, __next)) = __mm::short_run(&__bytes, __pos, |__first| #starts, #stops) {
            if #ends {
                let (__start, __pos) = (__pos, __end);
                __place.begin(__start);
                #accept
            }
        }
    }
}

/// Code for the last byte of the input and for its end. The prologue leaves these cases out to stay small.
pub fn at_end(prologues: &[Prologue], data: &mut Data) -> TokenStream {
    let reads_pair = prologues.iter().any(Prologue::needs_next_byte);
    let rows = reads_pair.then(|| token_rows(&prologues.iter().enumerate().into_vec(), true, data));
    let tokens = rows.flatten().map(|rows| {
        quote! {
            let (__rows, __first) = (#rows, __bytes[__pos] as __mm::usize);
            if __rows[256 + __first] == 0 {
                return __place.accept(__rows[__first] as __mm::u32, __length);
            }
        }
    });
    let margin = usize::from(reads_pair);
    quote! {
        if __pos + #margin >= __length {
            __mm::cold_path();
            if __pos >= __length {
                return __place.exhausted();
            }
            #tokens
        }
    }
}

/// The `code` for the `part` of the current mode's prologue. Modes that inherit mostly have the same.
fn by_mode<'a, P: PartialEq>(
    modes: &[Mode<'a>],
    part: fn(&Prologue) -> &P,
    mut code: impl FnMut(Mode<'a>, &P) -> TokenStream,
) -> TokenStream {
    let mut arms: Vec<(Vec<Mode>, &P)> = Vec::new();
    for &mode in modes {
        group(&mut arms, part(mode.1), |modes| modes.push(mode));
    }
    let codes = arms.iter().map_to_vec(|arm| code(arm.0[0], arm.1));
    let modes = arms.iter().skip(1).map(|arm| arm.0.iter().map_to_vec(|mode| number(mode.0)));
    match &codes[..] {
        [first, others @ ..] if !others.is_empty() => {
            quote!(match __condition.mode { #(#(#modes)|* => { #others })* _ => { #first } })
        }
        _ => quote!(#(#codes)*),
    }
}

/// The current mode's array with the action of each first byte, and then the two `continuation_tables`
/// if it `reads_pair`. As one array, all three take one register for their address.
fn token_rows(modes: &[Mode], reads_pair: bool, data: &mut Data) -> Option<TokenStream> {
    modes.iter().find(|it| !it.1.tokens.is_empty())?;
    // A list by mode needs no branch. Other modes never get here, and take the first one's place in it.
    let all = (0..=modes.last()?.0).map_to_vec(|number| {
        let tokens = &modes.iter().find(|it| it.0 == number).unwrap_or(&modes[0]).1.tokens;
        let mut rows = vec![actions_by_byte(tokens)];
        rows.push_all(reads_pair.then(|| continuation_tables(tokens)).into_iter().flatten());
        data.halfwords(&rows.concat())
    });
    Some(match all.iter().all(|it| *it == all[0]) {
        true => all[0].to_token_stream(),
        false => quote!(const { &[#(#all),*] }[__condition.mode]),
    })
}

fn actions_by_byte(tokens: &[OneByteToken]) -> [u16; 256] {
    let mut ids = [u16::MAX; 256];
    for token in tokens.iter() {
        ids[usize::from(token.byte)] = token.action.0 as u16;
    }
    ids
}

/// Two tables of bits, by first byte and by next byte. If their entries share a bit, the token may go
/// on. With `+`, `-` and `+=`, the first byte `+` and the next byte `=` share one, and `-` has none.
fn continuation_tables(tokens: &[OneByteToken]) -> [[u16; 256]; 2] {
    let [mut by_first, mut by_next] = [[NEVER; 256]; 2];
    let mut sets: Vec<ByteSet> = Vec::new();
    for token in tokens {
        by_first[usize::from(token.byte)] = 0;
        if token.continuations.is_empty() {
            continue;
        }
        let place = sets.iter().position(|set| *set == token.continuations).unwrap_or_else(|| {
            sets.push(token.continuations);
            sets.len() - 1
        });
        // Sets that share the last bit only send more tokens to the states.
        let bit = 2 << place.min(14);
        by_first[usize::from(token.byte)] = bit;
        for next in token.continuations.bytes() {
            by_next[usize::from(next)] |= bit;
        }
    }
    [by_first, by_next]
}

/// One blank is common, and so is a line break with indentation. Both are passed by branches, which
/// unlike a vector do not hold up the next token. Only other runs get as far as the vector.
fn blanks(prologue: &Prologue, data: &mut Data) -> TokenStream {
    let set = &prologue.blanks;
    let is_blank = bytes::test(set, &quote!(__bytes[__pos]), data);
    let stop_at_end = quote!(if __pos >= __length {
        break '__blanks;
    });
    let step = |rest: TokenStream| quote!(if #is_blank { __pos += 1; #stop_at_end #rest });
    let run = bytes::run(set, false, data);
    // This unrolls three more steps before the vector, each with a branch that is predicted apart.
    let rest = step(step(quote!(if #is_blank { #run #stop_at_end })));
    let indentation = set.contains(b' ').then(|| {
        quote! {
            __pos = __mm::indentation(&__bytes, __pos);
            #stop_at_end
        }
    });
    let pass = step(quote!(if #is_blank { #indentation #rest }));
    let kinds = data.array(&prologue.blank_kinds);
    quote! {
        '__passed: {
            '__blanks: {
                #stop_at_end
                #pass
                break '__passed;
            }
            __mm::cold_path();
            if __place.is_partial() {
                __pos = __mm::undecided_blank(&__bytes, __from, #kinds);
            }
            __place.begin(__pos);
            return __place.exhausted();
        }
    }
}
