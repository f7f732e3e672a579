//! The tables of the runtime's `Masks`.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes;
use super::data::Data;
use crate::plan::{ByteSet, Masks, OTHER, Unit, commonness, group};

/// As in the runtime: the bit of a first byte that is certain only as a token of one byte.
const IS_LONG: u8 = 0x80;

/// The other bits of a byte.
const MOST_SETS: usize = 7;

/// The constant `__MASK_TABLES`.
pub fn item(masks: &Masks, mode_count: usize, data: &mut Data) -> TokenStream {
    let (mut actions, mut kinds) = ([OTHER; 256], [0; 256]);
    masks.firsts.iter().for_each(|it| actions[usize::from(it.byte)] = it.action.0 as u16);
    let [mut as_first, mut as_next] = [[0; 256]; 2];
    let mark = |row: &mut [u8; 256], set: ByteSet, bit: u8| {
        set.bytes().into_iter().for_each(|byte| row[usize::from(byte)] |= bit);
    };
    for (set, bit) in runs(masks).into_iter().zip([1, 2, 4]) {
        mark(&mut kinds, set, bit);
    }
    mark(&mut as_first, masks.short, IS_LONG);
    for (place, (firsts, nexts)) in doubtful_pairs(&masks.firsts).into_iter().enumerate() {
        mark(&mut as_first, firsts, 1 << place);
        let is_wide = !nexts.without(&ByteSet::SKETCHED).is_empty();
        let wide = if is_wide { ByteSet::SKETCHED.complement() } else { nexts };
        mark(&mut as_next, nexts.union(&wide), 1 << place);
    }
    let [by_first, by_last] = masks.suspects;
    let [kinds, as_first, as_next, by_first, by_last, modal, against] =
        [kinds, as_first, as_next, by_first, by_last, masks.modal, masks.against]
            .map(|row| data.array(&row));
    let mut modes = vec![0; mode_count];
    masks.modes.iter().for_each(|&(mode, bit)| modes[mode] = 1 | bit);
    let has_suspects = masks.suspects[0] != [0; 256];
    let (modes, actions) = (data.array(&modes), data.halfwords(&actions));
    let keywords = masks.keywords.as_ref().map(|keywords| data.keywords(keywords));
    let keywords = keywords.map_or(quote!(__mm::None), |keywords| quote!(__mm::Some(#keywords)));
    let (skips_blanks, are_keywords_units) = (masks.runs.skips_blanks, masks.are_keywords_units);
    quote! {
        const __MASK_TABLES: &__mm::Masks = &__mm::Masks {
            modes: #modes,
            actions: #actions,
            kinds: #kinds,
            as_first: #as_first,
            as_next: #as_next,
            modal: #modal,
            against: #against,
            suspects: if #has_suspects { __mm::Some([#by_first, #by_last]) } else { __mm::None },
            keywords: #keywords,
            are_keywords_units: #are_keywords_units,
            skips_blanks: #skips_blanks,
        };
    }
}

pub fn members(masks: &Masks) -> TokenStream {
    let lanes =
        runs(masks).map(|set| bytes::lanes(&set, true).unwrap_or(quote!(__mm::Lanes::NONE)));
    quote! {
        const __MASKS: __mm::Option<&'static __mm::Masks> = __mm::Some(__MASK_TABLES);

        #[inline(always)]
        fn __classify(__block: __mm::Block) -> [__mm::Lanes; 3] {
            [#(#lanes),*]
        }
    }
}

fn runs(masks: &Masks) -> [ByteSet; 3] {
    [masks.runs.words, masks.runs.blanks, masks.runs.digits]
}

/// Sets of first bytes, each with the next bytes that may go on with one of them. Where there are too
/// many, those are joined that send the fewest tokens to the states in vain.
fn doubtful_pairs(firsts: &[Unit]) -> Vec<(ByteSet, ByteSet)> {
    let mut pairs: Vec<(ByteSet, ByteSet)> = Vec::new();
    for first in firsts.iter().filter(|first| !first.going_on.is_empty()) {
        group(&mut pairs, first.going_on, |bytes| bytes.insert(first.byte));
    }
    let weight = |set: ByteSet| {
        set.intersection(&ByteSet::SKETCHED).bytes().into_iter().map(commonness).sum::<u32>()
    };
    pairs.sort_by_cached_key(|pair| std::cmp::Reverse(weight(pair.0)));
    for (firsts, nexts) in pairs.split_off(MOST_SETS.min(pairs.len())) {
        let harm = |other: &&mut (ByteSet, ByteSet)| {
            weight(firsts) * weight(other.1.without(&nexts))
                + weight(other.0) * weight(nexts.without(&other.1))
        };
        if let Some(other) = pairs.iter_mut().min_by_key(harm) {
            *other = (other.0.union(&firsts), other.1.union(&nexts));
        }
    }
    pairs
}
