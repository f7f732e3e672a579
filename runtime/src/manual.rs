//! The manual. Start with the [`tutorial`], or with [`from_logos`] or [`from_flex`].

macro_rules! pages {
    ($($name:ident),*) => {$(
        #[doc = maxmunch_macros::__manual_page!($name)]
        pub mod $name {}
    )*};
}

pages! {
    attributes, command, dynamic, errors, explain, from_flex, from_logos, layout, limits, modes, parsers,
    patterns, performance, recipes, streams, testing, tokens, tutorial, values
}
