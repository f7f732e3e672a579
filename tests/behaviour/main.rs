//! What users are promised, by topic. Every test runs on both back ends.

#![allow(clippy::duplicate_mod, reason = "each topic is compiled once for each back end")]

mod support;

macro_rules! topics {
    ($back_end:ident, $dollar:tt) => {
        #[path = "."]
        mod $back_end {
            /// Derives a lexer on this back end.
            macro_rules! lexer {
                                        ($dollar($dollar item:tt)*) => {
                                            #[derive(maxmunch::Lexer, Clone, Debug, PartialEq)]
                                            #[lexer(codegen = $back_end)]
                                            $dollar($dollar item)*
                                        };
                                    }

            mod bumping;
            mod callbacks;
            mod callers;
            mod closers;
            mod conditions;
            mod context;
            mod cursor;
            mod diagnostics;
            mod exceptions;
            mod errors;
            mod fields;
            mod generics;
            mod groups;
            mod held;
            mod kinds;
            mod layout;
            mod linear;
            mod locations;
            mod lookahead;
            mod insertions;
            mod modes;
            mod parser;
            mod recovery;
            mod roles;
            mod rules;
            mod streams;
            mod syntax;
            mod token_lists;
            mod tokens;
            mod values;
        }
    };
}

topics!(direct, $);
topics!(table, $);
