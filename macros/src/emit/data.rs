//! Constants: the table, and the small tables of direct code.
//!
//! They are byte strings where they can be, since the compiler handles one as a single token.

use std::collections::BTreeMap;

use maxmunch_automata::__private::Interner;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use crate::actions::{ActionId, Actions};
use crate::model::Model;
use crate::plan::{ByteSet, KeywordLookup};
use crate::table::{Classes, Column, Preceding, Table};

/// The constants that the code has asked for, each kept once.
pub struct Data<'a> {
    model: &'a Model<'a>,
    actions: &'a Actions,
    /// The name and the value of each number that the code calls by a name.
    named: BTreeMap<String, u32>,
    arrays: Interner<Vec<u8>>,
    /// Each is a `static`, so that a program has one copy of it however often code is inlined.
    columns: Interner<Vec<u8>>,
    /// Sets of bytes. Eight of them share one array, in which each has a bit.
    sets: Interner<ByteSet>,
    /// Arrays of numbers that are wider than a byte, each as that width and its bytes.
    packed: Interner<(usize, Vec<u8>)>,
    /// Each `Keywords`, by its name.
    keywords: BTreeMap<Ident, TokenStream>,
}

impl<'a> Data<'a> {
    pub fn new(model: &'a Model, actions: &'a Actions) -> Self {
        let (named, arrays, columns, sets, packed, keywords) = Default::default();
        Self { model, actions, named, arrays, columns, sets, packed, keywords }
    }

    /// A constant for an action, such as `__ACTION_7_NUMBER`, for those who read the code.
    pub fn action(&mut self, id: ActionId) -> Ident {
        self.name("ACTION", id.0, &self.actions.name(id, self.model))
    }

    /// A constant for the index of a rule, such as `__RULE_3_NUMBER`.
    pub fn rule(&mut self, index: u32) -> Ident {
        self.name("RULE", index, &self.model.name_of(self.model.rule(index as usize)))
    }

    fn name(&mut self, kind: &str, value: u32, label: &str) -> Ident {
        let name = format!("__{kind}_{value}_{}", label.to_ascii_uppercase());
        let ident = format_ident!("{name}");
        self.named.insert(name, value);
        ident
    }

    /// The name of a `&[u8; N]`.
    pub fn array(&mut self, bytes: &[u8]) -> Ident {
        format_ident!("__BYTES_{}", self.arrays.intern(bytes))
    }

    /// The name of a `&[u8; 256]`, and the bit that it has for the members of `set`.
    pub fn set(&mut self, set: &ByteSet) -> (Ident, Literal) {
        let index = self.sets.intern(set);
        (format_ident!("__SETS_{}", index / 8), number(1 << (index % 8)))
    }

    /// The name of an array of the narrowest type that holds `values`.
    pub fn numbers(&mut self, values: &[u16]) -> Ident {
        match values.iter().map(|&value| u8::try_from(value)).collect::<Result<Vec<u8>, _>>() {
            Ok(bytes) => self.array(&bytes),
            Err(_) => self.halfwords(values),
        }
    }

    pub fn keywords(&mut self, lookup: &KeywordLookup) -> Ident {
        let hash = &lookup.hash;
        let (wide, folded, [first, second]) = (hash.wide, hash.folded, hash.multipliers);
        let (slot_bits, miss) = (hash.slot_bits, self.action(lookup.miss));
        let [displacements, actions] =
            [&hash.displacements, &hash.actions].map(|n| self.halfwords(n));
        let keys = self.words(&hash.keys);
        let value = quote!(&__mm::Keywords {
            wide: #wide,
            folded: #folded,
            multipliers: [#first, #second],
            slot_bits: #slot_bits,
            displacements: #displacements,
            keys: #keys,
            actions: #actions,
            miss: #miss as __mm::u16,
        });
        let name = format_ident!("__KEYWORDS_{miss}{keys}{actions}", miss = lookup.miss.0);
        self.keywords.insert(name.clone(), value);
        name
    }

    /// The name of a `&[u16; N]`.
    pub fn halfwords(&mut self, numbers: &[u16]) -> Ident {
        self.pack(2, numbers.iter().flat_map(|number| number.to_le_bytes()).collect())
    }

    /// The name of a `&[u64; N]`.
    pub fn words(&mut self, words: &[u64]) -> Ident {
        self.pack(8, words.iter().flat_map(|word| word.to_le_bytes()).collect())
    }

    fn pack(&mut self, width: usize, bytes: Vec<u8>) -> Ident {
        format_ident!("__NUMBERS_{}", self.packed.intern(&(width, bytes)))
    }

    pub fn into_items(self) -> TokenStream {
        let item = |name: Ident, bytes: &[u8]| {
            let (length, literal) = (bytes.len(), Literal::byte_string(bytes));
            quote!(const #name: &[__mm::u8; #length] = #literal;)
        };
        let arrays = self.arrays.values().iter().enumerate();
        let arrays = arrays.map(|(index, bytes)| item(format_ident!("__BYTES_{index}"), bytes));
        let sets = self.sets.values().chunks(8).enumerate().map(|(index, sets)| {
            let mut bits = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.bytes().into_iter().for_each(|byte| bits[usize::from(byte)] |= 1 << bit);
            }
            item(format_ident!("__SETS_{index}"), &bits)
        });
        let columns = self.columns.values().iter().enumerate().map(|(index, bytes)| {
            let name = format_ident!("__COLUMN_{index}");
            let (length, literal) = (bytes.len(), Literal::byte_string(bytes));
            quote!(static #name: [__mm::u8; #length] = *#literal;)
        });
        let packed = self.packed.values().iter().enumerate().map(|(index, (width, bytes))| {
            let (name, count) = (format_ident!("__NUMBERS_{index}"), bytes.len() / width);
            let (ty, bytes) = (format_ident!("u{}", 8 * width), Literal::byte_string(bytes));
            let unpack = format_ident!("{ty}s");
            quote!(const #name: &[__mm::#ty; #count] = &__mm::#unpack(#bytes);)
        });
        let named = self.named.iter().map(|(name, &value)| {
            let (name, value) = (format_ident!("{name}"), number(value));
            quote!(const #name: __mm::u32 = #value;)
        });
        let keywords = self
            .keywords
            .iter()
            .map(|(name, value)| quote!(const #name: &__mm::Keywords = #value;));
        named.chain(arrays).chain(sets).chain(columns).chain(packed).chain(keywords).collect()
    }

    /// A value of the runtime's `Table`.
    pub fn table(&mut self, table: &Table) -> TokenStream {
        let Table {
            is_text,
            class_count,
            context_count,
            action_count,
            doomable_count,
            longest_rollback,
            rows,
            ..
        } = table;
        let symbols = self.classes(&table.classes);
        let characters = table.characters.as_ref().map(|map| self.classes(map));
        let characters = characters.map_or(quote!(__mm::None), |map| quote!(__mm::Some(#map)));
        let [sides, starts, accept, lookahead] =
            [&table.sides, &table.starts, &table.accept, &table.lookahead].map(|c| self.column(c));
        let [base, default, next, check] =
            [&rows.base, &rows.default, &rows.next, &rows.check].map(|c| self.column(c));
        let [falls_back, entries] = [&table.falls_back, &table.entries].map(|c| self.column(c));
        let preceding = table.preceding.as_ref().map(|preceding| self.preceding(preceding));
        let preceding = preceding.map_or(quote!(__mm::None), |it| quote!(__mm::Some(#it)));
        quote! {
            __mm::Table {
                is_text: #is_text,
                classes: #symbols,
                characters: #characters,
                class_count: #class_count,
                sides: #sides,
                entries: #entries,
                context_count: #context_count,
                starts: #starts,
                base: #base,
                default: #default,
                next: #next,
                check: #check,
                accept: #accept,
                action_count: #action_count,
                lookahead: #lookahead,
                doomable_count: #doomable_count,
                longest_rollback: #longest_rollback,
                falls_back: #falls_back,
                preceding: #preceding,
            }
        }
    }

    fn preceding(&mut self, preceding: &Preceding) -> TokenStream {
        let Preceding { characters, bytes, character_classes, byte_classes, kinds, kind_count } =
            preceding;
        let (characters, bytes, kinds) =
            (self.classes(characters), self.column(bytes), self.column(kinds));
        quote!(__mm::Preceding {
            characters: #characters,
            bytes: #bytes,
            character_classes: #character_classes,
            byte_classes: #byte_classes,
            kinds: #kinds,
            kind_count: #kind_count,
        })
    }

    /// A value of the runtime's `Classes`.
    pub fn classes(&mut self, map: &Classes) -> TokenStream {
        let [low, pages, paged, firsts, ranged] =
            [&map.low, &map.pages, &map.paged, &map.firsts, &map.ranged].map(|c| self.column(c));
        quote!(__mm::Classes { low: #low, pages: #pages, paged: #paged, firsts: #firsts, ranged: #ranged })
    }

    /// A value of the runtime's `Column`.
    pub fn column(&mut self, Column { width, bytes }: &Column) -> TokenStream {
        if bytes.is_empty() {
            return quote!(__mm::Column { width: #width, bytes: &[] });
        }
        let name = format_ident!("__COLUMN_{}", self.columns.intern(&bytes[..]));
        quote!(__mm::Column { width: #width, bytes: &#name })
    }
}

/// A byte as people write it: `b'"'`, or `b'\xC3'`.
pub fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

/// A number whose type is inferred.
pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
