//! The whole derive, on seeded jumbles of attributes.

use fastrand::Rng;

use crate::model::Dialect;
use crate::pipeline::derive;

const PATTERNS: &[&str] = &[
    r#""a""#,
    r#""""#,
    r#""[a-z]+""#,
    r#""(ab)*c""#,
    r#"b"\xFF+""#,
    r#""é(?&x)""#,
    r#""(?&é""#,
    r#""\\b\\w*?$""#,
    r#""[^\\s\\S]""#,
    r#""a{3}{0}b""#,
    r#""(?x)a#""#,
    r#""\0""#,
    r#""(?<a>x*)(?<b>\\b.+)?""#,
    r#""(?<a>é+)(?<b>.)?""#,
    "'a'",
    "1",
];

const RULE_OPTIONS: &[&str] = &[
    "|_| ()",
    "f",
    "|",
    "callback =",
    "priority = 7",
    "priority = 99999999999999999999999",
    "ignore(case)",
    "followed_by = @",
    "not_followed_by = @",
    "mode(r#in)",
    "mode(_)",
    "preceded_by = @",
    "not_preceded_by = \"a\"",
    "mode(Initial, r#in)",
    "push(r#in)",
    "pop()",
    "switch()",
    "switch(Initial)",
    "after(V0, V1)",
    "not_after(V0)",
    "when = f",
    "<",
    "",
];

const LEXER_OPTIONS: &[&str] = &[
    "skip @",
    "skip(@, pop())",
    "skip()",
    "more(@, push(r#in))",
    "display",
    "ignore(ascii_case)",
    "subpattern x = @",
    "modes(r#in)",
    "modes(r#in)",
    "modes(r#in: Initial, B: r#in)",
    "modes(r#in: r#in)",
    "utf8 = false",
    "explain",
    "explain",
    "codegen = table",
    "codegen = direct",
    "max_states = 3",
    "priority = order",
    "lifetime = none",
    "lifetime = 's",
    "type T = &&'_ str",
    "extras = &T",
    "error(E, |_| 1)",
    "error(,)",
    "crate = a::b",
    "max_depth = 0",
    "= =",
];

fn list(rng: &mut Rng, options: &[&str], most: usize) -> String {
    let count = rng.usize(..=most);
    let option = |_| rng.choice(options).unwrap().replace('@', rng.choice(PATTERNS).unwrap());
    (0..count).map(option).collect::<Vec<_>>().join(", ")
}

fn jumble(rng: &mut Rng) -> String {
    let mut variants = String::new();
    for index in 0..rng.usize(..4) {
        let (kind, pattern) =
            (rng.choice(["token", "regex"]).unwrap(), rng.choice(PATTERNS).unwrap());
        let fields = rng
            .choice([
                "",
                "",
                "",
                "(&'s str)",
                "(u8, T)",
                "(#[lexer(with = f)] u8)",
                "{}",
                "{ a: T, b: Option<u8> }",
            ])
            .unwrap();
        let role = rng
            .choice([
                "fallback",
                "fallback(mode(_))",
                "end",
                "name = \"n\"",
                "trivia",
                "insert(after(V0))",
                "insert()",
                "end(mode(_), when = f, pop())",
            ])
            .unwrap();
        variants += &if rng.u8(..5) == 0 { format!("#[lexer({role})]") } else { String::new() };
        variants +=
            &format!("#[{kind}({pattern}, {})] V{index}{fields},", list(rng, RULE_OPTIONS, 2));
    }
    format!("#[lexer({})] enum r#match<'s, T: 's> {{ {variants} }}", list(rng, LEXER_OPTIONS, 4))
}

#[test]
fn the_derive_never_panics_and_always_writes_the_same() {
    let mut accepted = 0;
    for seed in 0..3_000 {
        let source = jumble(&mut Rng::with_seed(seed));
        let input: proc_macro2::TokenStream = source.parse().unwrap();
        let [first, second] =
            [(); 2].map(|()| derive(input.clone(), Dialect::Maxmunch).to_string());
        let renamed = syn::parse_str(&source.replace("#[lexer(", "#[logos(")).unwrap();
        assert!(!derive(renamed, Dialect::Logos).to_string().contains("#[lexer("), "{source}");
        assert!(first == second && !first.contains("unsafe"), "{source}");
        accepted += usize::from(!first.contains("compile_error"));
    }
    assert!((300..2_700).contains(&accepted), "{accepted}");
}

#[test]
fn a_closure_that_does_not_parse_is_passed_on_for_completion() {
    let input = "enum T { #[token(\"a\", |lex| lex., priority = 3)] A }".parse().unwrap();
    let code = derive(input, Dialect::Maxmunch).to_string();
    assert!(code.contains("| lex | { lex . }") && !code.contains("compile_error"), "{code}");
}

#[test]
fn the_hidden_name_of_a_macro_for_kinds_is_always_the_same() {
    let source = "#[lexer(kinds(macro = T))] enum T { #[token(\"a\")] A }";
    let [first, second] = [(); 2].map(|()| derive(source.parse().unwrap(), Dialect::Maxmunch));
    assert_eq!(first.to_string(), second.to_string());
}

#[test]
fn a_huge_closer_is_refused() {
    let source = format!("enum T {{ #[token(\"a\", closed_by = {:?})] A }}", "{{b".repeat(100_000));
    let code = derive(source.parse().unwrap(), Dialect::Maxmunch).to_string();
    assert!(code.contains("the closer is longer than the limit"));
}

#[test]
fn too_many_sets_are_refused() {
    let sets = (1..1_000)
        .map(|index| format!("s{index} = [s{}]", index - 1))
        .collect::<Vec<_>>()
        .join(", ");
    let source =
        format!(r#"#[lexer(sets(s0 = [A], {sets}))] enum Token {{ #[token("a", after(s9))] A }}"#);
    let code = derive(source.parse().expect("it is Rust"), Dialect::Maxmunch).to_string();
    assert!(code.contains("a grammar may have 256 sets"), "{code}");
}
