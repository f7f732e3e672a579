//! The compile errors, with their wording and their places. `TRYBUILD=overwrite` renews the expectations.

#[test]
fn mistakes_are_explained() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("ui/*.rs");
    // With a case that must pass, all are built and not just checked, which some errors need.
    cases.pass("ui/builds/*.rs");
}
