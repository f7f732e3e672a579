//! Every compile error, with its wording and its place. `TRYBUILD=overwrite` renews the expectations.

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
