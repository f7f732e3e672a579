//! Going on with another token type.

use super::carry::Carries;
use super::modes::Modes;
use super::sight::{AHEAD, BEHIND};
use super::types::shown::Lex;
use super::types::{ExtrasOf, Finale, Lexer, SourceOf};
use crate::engine::doomed::Words;

/// The methods, with the name that the bound has for its source.
macro_rules! morphs {
    ($source:ident) => {
        impl<'s, T: Lex<'s>> Lexer<'s, T> {
            /// Goes on from the current token with another token type, converting the extras by `Into`.
            ///
            /// The new lexer starts in its mode `Initial`, with no previous token.
            ///
            /// ```
            /// use maxmunch::Lexer;
            ///
            /// #[derive(Lexer)]
            /// enum Head {
            ///     #[token("#")]
            ///     Hash,
            /// }
            ///
            /// #[derive(Lexer, Debug, PartialEq)]
            /// enum Body {
            ///     #[regex(".+")]
            ///     Rest,
            /// }
            ///
            /// let mut head = Head::lexer("# title");
            /// head.next();
            /// assert_eq!(head.morph().next(), Some(Ok(Body::Rest)));
            /// ```
            #[inline]
            pub fn morph<U>(self) -> Lexer<'s, U>
            where
                U: Lex<'s, $source = SourceOf<'s, T>>,
                ExtrasOf<'s, T>: Into<ExtrasOf<'s, U>>,
            {
                self.morph_map_extras(Into::into)
            }

            /// As [`morph`](Self::morph), with new extras.
            #[inline]
            pub fn morph_with_extras<U>(self, extras: ExtrasOf<'s, U>) -> Lexer<'s, U>
            where
                U: Lex<'s, $source = SourceOf<'s, T>>,
            {
                self.morph_map_extras(|_| extras)
            }

            /// As [`morph`](Self::morph), with default extras.
            #[inline]
            pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
            where
                U: Lex<'s, $source = SourceOf<'s, T>>,
                ExtrasOf<'s, U>: Default,
            {
                self.morph_map_extras(|_| Default::default())
            }

            /// As [`morph`](Self::morph), with extras that `convert` makes from the present ones.
            #[inline]
            pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
            where
                U: Lex<'s, $source = SourceOf<'s, T>>,
                F: FnOnce(ExtrasOf<'s, T>) -> ExtrasOf<'s, U>,
            {
                self.notice(AHEAD | BEHIND);
                let Self {
                    extras,
                    source,
                    place,
                    sight,
                    mut finale,
                    doomed: old,
                    mut parked,
                    modes,
                    ..
                } = self;
                let is_end = T::__INSERTS && place.end == source.as_ref().len();
                if is_end && finale == Finale::Nothing && modes.spent(place.span().end) != Some(0) {
                    finale = Finale::Inserted;
                }
                let mut doomed = U::__Doomed::ZERO;
                if U::__Doomed::IS_NEEDED {
                    parked.fetch(U::__table(), doomed.as_mut());
                }
                if old.any() {
                    parked.park(T::__table(), old.as_ref());
                }
                let (extras, modes, carry) = (convert(extras), Modes::INITIAL, Carries::EMPTY);
                Lexer { extras, source, place, sight, finale, parked, modes, doomed, carry }
            }
        }
    };
}

#[cfg(not(doc))]
morphs!(__Source);
#[cfg(doc)]
morphs!(Source);
