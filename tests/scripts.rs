//! The JavaScript and Python grammars of the examples. `benches/hand_written` compares them on real files.

use std::fmt::Debug;

use maxmunch::{Diagnostic, Lex, Lexer};
use maxmunch_examples::grammars::{javascript, python};
use test_support::edits::{Edit, check_edits};

fn kinds<'s, T: Lex<'s, Source = str, Extras: Default, Error = Diagnostic> + Debug>(
    text: &'s str,
) -> String {
    let kind = |item: Result<T, Diagnostic>| item.map_or("!".into(), |token| format!("{token:?}"));
    Lexer::<T>::new(text).map(kind).collect::<Vec<_>>().join(" ")
}

const JAVASCRIPT: [(&str, &str); 11] = [
    (
        "for (const m of /x+/g.exec(s));",
        "For OpenParen Const Name Of Pattern Dot Name OpenParen Name CloseParen CloseCondition Semicolon",
    ),
    (
        "for (of of of / 2 / 1);",
        "For OpenParen Name Of Name Slash Number Slash Number CloseCondition Semicolon",
    ),
    (
        "<!-- it's old\na-->b;\n--> it's",
        "LineComment Name Decrement Greater Name Semicolon LineComment",
    ),
    ("if (a == 'b) {\n/c/ }", "If OpenParen Name Equal ! Pattern CloseBrace"),
    ("a /b/ c", "Name Slash Name Slash Name"),
    ("return /* c */ /[/]\\//g", "Return BlockComment Pattern"),
    ("a.return /b/ 1n", "Name Dot Name Slash Name Slash BigInt"),
    (
        "if ((a) /b/ c) /d/",
        "If OpenParen OpenParen Name CloseParen Slash Name Slash Name CloseCondition Pattern",
    ),
    ("for await (a) /b/", "For ForAwait OpenParen Name CloseCondition Pattern"),
    (
        "`a${{b:`$${c}`}}d${e}$`",
        "TemplateHead OpenBrace Name Colon TemplateHead Name TemplateTail CloseBrace TemplateMiddle Name TemplateTail",
    ),
    (
        "a?.5:.5e3?.#ü\\u0041>>>=0b1_0",
        "Name Question Number Colon Number OptionalDot PrivateName UnsignedShiftRightAssign Number",
    ),
];

const PYTHON: [(&str, &str); 13] = [
    (
        "f'''{f'{(a'\n}'''\nb",
        "FStringStart OpenBrace FStringStart OpenBrace OpenParen Name ! Nl CloseBrace FStringEnd Newline Name Newline",
    ),
    ("a = f\"hi\nb = 1\n", "Name Assign FStringStart ! Newline Name Assign Integer Newline"),
    ("f\"{x:>4\"\nb", "FStringStart OpenBrace Name Colon ! Newline Name Newline"),
    (
        "a(f'{[b}', c)\r\nd('e)\ng",
        "Name OpenParen FStringStart OpenBrace OpenBracket Name CloseBrace ! Newline Name OpenParen ! Newline Name Newline",
    ),
    ("1if a else 0x1for 1.or 2", "Integer If Name Else Integer Or Float Or Integer Newline"),
    ("\\\n\na:\n\\\n \\\n  b\n c", "Nl Name Colon Newline Indent Name Newline Name Newline Dedent"),
    (
        "a:\n b:\n  c\n\n # d\ne",
        "Name Colon Newline Indent Name Colon Newline Indent Name Newline Nl Comment Nl Dedent Dedent Name Newline",
    ),
    (
        "a:\n\t(1.,\n2j) \\\n+ rb''",
        "Name Colon Newline Indent OpenParen Float Comma Nl Imaginary CloseParen Plus String Newline Dedent",
    ),
    ("a:\n  b\n c", "Name Colon Newline Indent Name Newline ! Dedent Name Newline"),
    (
        "f'{{a{f'{b!r}'}\\{c}'",
        "FStringStart FStringMiddle OpenBrace FStringStart OpenBrace Name Exclamation Name CloseBrace FStringEnd CloseBrace FStringMiddle OpenBrace Name CloseBrace FStringEnd Newline",
    ),
    (
        "f'{a:={b}}'",
        "FStringStart OpenBrace Name Colon FStringMiddle OpenBrace Name CloseBrace CloseBrace FStringEnd Newline",
    ),
    (
        "f'\\N{A}' rf'\\N{A}'",
        "FStringStart FStringMiddle FStringEnd FStringStart FStringMiddle OpenBrace Name CloseBrace FStringEnd Newline",
    ),
    (
        "f'''a''{(b:=1)}'''",
        "FStringStart FStringMiddle OpenBrace OpenParen Name Walrus Integer CloseParen CloseBrace FStringEnd Newline",
    ),
];

#[test]
fn context_decides_the_tokens() {
    JAVASCRIPT
        .iter()
        .for_each(|(text, expected)| assert_eq!(kinds::<javascript::Token>(text), *expected));
    PYTHON.iter().for_each(|(text, expected)| assert_eq!(kinds::<python::Token>(text), *expected));
}

#[test]
fn edits_keep_up_with_context() {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut series = |samples: &[(&str, &str)]| {
        let piece =
            |rng: &mut fastrand::Rng| format!("{}\n", rng.choice(samples).unwrap().0).into_bytes();
        Edit::series((0..300).flat_map(|_| piece(rng)).collect(), 60, true, rng, piece)
    };
    check_edits::<javascript::Token, _>(&series(&JAVASCRIPT), |bytes| {
        std::str::from_utf8(bytes).unwrap()
    });
    check_edits::<python::Token, _>(&series(&PYTHON), |bytes| std::str::from_utf8(bytes).unwrap());
}
