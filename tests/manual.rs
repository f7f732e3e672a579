//! Compiles and runs the Rust snippets of the manual, as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    runtime_readme: "runtime/README.md",
    logos_readme: "runtime/logos/README.md",
    automata_readme: "macros/automata/README.md",
    core_readme: "runtime/core/README.md",
    tutorial: "docs/tutorial.md",
    dynamic: "docs/dynamic.md",
    testing: "docs/testing.md",
    recipes: "docs/recipes.md",
    tokens: "docs/tokens.md",
    attributes: "docs/attributes.md",
    patterns: "docs/patterns.md",
    values: "docs/values.md",
    errors: "docs/errors.md",
    modes: "docs/modes.md",
    layout: "docs/layout.md",
    streams: "docs/streams.md",
    parsers: "docs/parsers.md",
    explain: "docs/explain.md",
    from_logos: "docs/from-logos.md",
    from_flex: "docs/from-flex.md",
    limits: "docs/limits.md",
    performance: "docs/performance.md",
    architecture: "docs/architecture.md",
}
