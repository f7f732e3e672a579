//! A thousand kinds and their sets, against a plain set of numbers.

use std::collections::BTreeSet;

use maxmunch::{Kind, Parser};

include!(concat!(env!("OUT_DIR"), "/many_kinds.rs"));

#[test]
fn each_of_a_thousand_kinds_is_found_by_its_text() {
    for index in 0..2_000 {
        assert_eq!(
            ManyKind::from_text(&format!("k{index}")).map(Kind::index),
            (index < 999).then_some(index)
        );
    }
    let mut parser = Parser::new(Many::lexer("k998 x"));
    assert!(!parser.at(T![k64]) && parser.eat(T![k998]).is_some() && !parser.at(T![k700]));
    assert_eq!(
        parser.expect(T![k0]).unwrap_err().to_string(),
        "expected `k0` or `k700`, found other"
    );
}

#[test]
fn sets_hold_what_plain_sets_hold() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let [left, right] = [(); 2].map(|()| {
            Vec::from_iter((0..rng.usize(..40)).map(|_| ManyKind::ALL[rng.usize(..1_000)]))
        });
        let (set, plain) = (
            ManySet::of(&left).union(ManySet::of(&right)),
            BTreeSet::from_iter([left, right].concat()),
        );
        assert!(set.iter().eq(plain.iter().copied()) && set.iter().len() == plain.len());
        assert!(ManyKind::ALL.iter().all(|kind| set.contains(*kind) == plain.contains(kind)));
    }
}
