//! The compile errors, with their wording and their places. `TRYBUILD=overwrite` renews the expectations.

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
