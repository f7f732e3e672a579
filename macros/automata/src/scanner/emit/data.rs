//! Constants: the table, and the small tables of direct code.
//!
//! They are byte strings where they can be, since the compiler handles one as a single token.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::base::actions::ActionId;
use crate::base::intern::Interner;
use crate::base::sequence::IntoVec;
use crate::base::sorted::SortedMap;
use crate::scanner::plan::{ByteSet, KeywordLookup};
use crate::scanner::table::{Classes, Column, Preceding, Rows, Table};

/// A value of the runtime's struct `$name`. Each field is filled from the variable of the same name.
#[doc(hidden)]
#[macro_export]
macro_rules! __runtime_struct {
    ($name:ident: $($field:ident),*) => { quote::quote!(__mm::$name { $($field: #$field),* }) };
}
pub use __runtime_struct as runtime_struct;

/// The constants that the code has asked for, each kept once.
pub struct Data {
    action_names: Vec<String>,
    rule_names: Vec<String>,
    /// The definition of each constant, by its name.
    items: SortedMap<String, TokenStream>,
    /// The contents of all arrays, so that equal ones get the same number.
    contents: Interner<Vec<u8>>,
    /// Sets of bytes. Eight of them share one array, in which each has a bit.
    sets: Interner<ByteSet>,
}

impl Data {
    /// Takes a name for each action and each rule, for those who read the code.
    pub fn new(action_names: Vec<String>, rule_names: Vec<String>) -> Self {
        let (items, contents, sets) = Default::default();
        Self { action_names, rule_names, items, contents, sets }
    }

    /// Adds the item that defines `name`, unless it is there already.
    pub fn define(&mut self, name: String, item: impl FnOnce(&Ident) -> TokenStream) -> Ident {
        let ident = format_ident!("{name}");
        self.items.get_or_insert_with(name, || item(&ident));
        ident
    }

    /// A constant for an action, such as `__ACTION_7_NUMBER`, for those who read the code.
    pub fn action(&mut self, id: ActionId) -> Ident {
        let name = self.action_names.get(id.0 as usize).cloned();
        self.name("ACTION", id.0, name.as_deref().unwrap_or("choice"))
    }

    /// A constant for the index of a rule, such as `__RULE_3_NUMBER`.
    pub fn rule(&mut self, index: u32) -> Ident {
        // The numbers past the last rule are those of the helper patterns of `followed_by`.
        let name = self.rule_names.get(index as usize).cloned();
        self.name("RULE", index, name.as_deref().unwrap_or("helper"))
    }

    fn name(&mut self, kind: &str, value: u32, label: &str) -> Ident {
        let (name, value) = (
            format!("__{kind}_{value}_{}", label.to_ascii_uppercase().replace(' ', "_")),
            number(value),
        );
        self.define(name, |name| quote!(const #name: __mm::u32 = #value;))
    }

    /// The name of a `&[u8; N]`.
    pub fn array(&mut self, bytes: &[u8]) -> Ident {
        let name = format!("__BYTES_{}", self.contents.intern(bytes));
        self.define(name, |name| byte_array(name, bytes))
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
        let (multipliers, miss) = (quote!([#first, #second]), quote!(#miss as __mm::u16));
        let value = runtime_struct!(Keywords: wide, folded, multipliers, slot_bits, displacements, keys, actions, miss);
        let name = format!("__KEYWORDS_{}{keys}{actions}", lookup.miss.0);
        self.define(name, |name| quote!(const #name: &__mm::Keywords = &#value;))
    }

    /// The name of the lists of long words that go with the constant `keywords`.
    pub fn long_keywords(&mut self, lookup: &KeywordLookup, keywords: &Ident) -> Ident {
        let lists = lookup.hash.long.iter().map(|list| {
            let words = list.iter().map(|(letters, value)| {
                let text = Literal::byte_string(&letters.iter().map_to_vec(|letter| letter.0));
                let folds = letters.iter().map_to_vec(|letter| if letter.1 { 0x20 } else { 0 });
                let folds = Literal::byte_string(if folds.contains(&0x20) { &folds } else { &[] });
                quote!(__mm::LongKeyword::new(#text, #folds, #value))
            });
            quote!(&[#(#words),*])
        });
        let name = format!("{keywords}_LONG");
        self.define(name, |name| quote!(static #name: &[&[__mm::LongKeyword]] = &[#(#lists),*];))
    }

    /// The name of a `&[u16; N]`.
    pub fn halfwords(&mut self, numbers: &[u16]) -> Ident {
        self.pack(2, numbers.iter().flat_map(|number| number.to_le_bytes()).into_vec())
    }

    /// The name of a `&[u64; N]`.
    pub fn words(&mut self, words: &[u64]) -> Ident {
        self.pack(8, words.iter().flat_map(|word| word.to_le_bytes()).into_vec())
    }

    fn pack(&mut self, width: usize, bytes: Vec<u8>) -> Ident {
        let (ty, count) = (format_ident!("u{}", 8 * width), bytes.len() / width);
        let name = format!("__U{}_{}", 8 * width, self.contents.intern(&bytes[..]));
        let (unpack, bytes) = (format_ident!("{ty}s"), Literal::byte_string(&bytes));
        self.define(
            name,
            |name| quote!(const #name: &[__mm::#ty; #count] = &__mm::#unpack(#bytes);),
        )
    }

    pub fn into_items(self) -> TokenStream {
        let sets = self.sets.values().chunks(8).enumerate().map(|(index, sets)| {
            let mut bits = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                for byte in set.bytes() {
                    bits[usize::from(byte)] |= 1 << bit;
                }
            }
            byte_array(&format_ident!("__SETS_{index}"), &bits)
        });
        let items = self.items.values();
        quote!(#(#items)* #(#sets)*)
    }

    /// A value of the runtime's `Table`.
    pub fn table(&mut self, table: &Table) -> TokenStream {
        let Table { is_text, class_count, context_count, action_count, rows, .. } = table;
        let Table { doomable_count, longest_rollback, .. } = table;
        let classes = self.classes(&table.classes);
        let characters = option(table.characters.as_ref().map(|map| self.classes(map)));
        let [sides, starts, accept, lookahead] =
            [&table.sides, &table.starts, &table.accept, &table.lookahead].map(|c| self.column(c));
        let rows = self.rows(rows);
        let [falls_back, entries] = [&table.falls_back, &table.entries].map(|c| self.column(c));
        let preceding = option(table.preceding.as_ref().map(|preceding| self.preceding(preceding)));
        runtime_struct!(Table: is_text, classes, characters, class_count, sides, entries, context_count,
            starts, rows, accept, action_count, lookahead, doomable_count,
            longest_rollback, falls_back, preceding)
    }

    /// A value of the runtime's `Rows`.
    pub fn rows(&mut self, Rows { base, default, next, check }: &Rows) -> TokenStream {
        let [base, default, next, check] = [base, default, next, check].map(|c| self.column(c));
        runtime_struct!(Rows: base, default, next, check)
    }

    fn preceding(&mut self, preceding: &Preceding) -> TokenStream {
        let Preceding { character_classes, byte_classes, kind_count, .. } = preceding;
        let characters = self.classes(&preceding.characters);
        let [bytes, kinds] = [&preceding.bytes, &preceding.kinds].map(|c| self.column(c));
        runtime_struct!(Preceding: characters, bytes, character_classes, byte_classes, kinds, kind_count)
    }

    /// A value of the runtime's `Classes`.
    pub fn classes(&mut self, map: &Classes) -> TokenStream {
        let [low, pages, paged, firsts, ranged] =
            [&map.low, &map.pages, &map.paged, &map.firsts, &map.ranged].map(|c| self.column(c));
        runtime_struct!(Classes: low, pages, paged, firsts, ranged)
    }

    /// A value of the runtime's `Column`. Its bytes are a `static`, so that a program has one copy of
    /// them however often code is inlined.
    pub fn column(&mut self, Column { width, bytes }: &Column) -> TokenStream {
        if bytes.is_empty() {
            return quote!(__mm::Column { width: #width, bytes: &[] });
        }
        let name = format!("__COLUMN_{}", self.contents.intern(&bytes[..]));
        let (length, literal) = (bytes.len(), Literal::byte_string(bytes));
        let name = self.define(name, |name| quote!(static #name: [__mm::u8; #length] = *#literal;));
        quote!(__mm::Column { width: #width, bytes: &#name })
    }
}

fn byte_array(name: &Ident, bytes: &[u8]) -> TokenStream {
    let (length, literal) = (bytes.len(), Literal::byte_string(bytes));
    quote!(const #name: &[__mm::u8; #length] = #literal;)
}

/// The code for an `Option`.
pub fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(__mm::None), |value| quote!(__mm::Some(#value)))
}

/// A byte as people write it: `b'"'`, or `b'\xC3'`.
pub fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

/// A number whose type is inferred.
pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
