//! Checked strings and nested comments as rules, against logos with callbacks for them.

use maxmunch_benches::inputs;
use maxmunch_benches::lexers::Run;
use maxmunch_benches::programs::digest;

use crate::measure::{ROUNDS, cells, geometric_means, heading, lexing_each, medians};

/// The plain loop over the grammar, with these further options.
macro_rules! literals {
    ($($option:ident)?) => {{
        #[derive(maxmunch::Lexer, Clone, Copy)]
        #[lexer(skip r"[ \t\r\n\x0C]+", skip r"//[^\n]*", $($option)?)]
        #[lexer(skip(r"/\*", closed_by = "*/", nested, name = "comment"))]
        enum Token {
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex(r"[0-9][0-9A-Za-z_]*(\.[0-9]+)?")]
            Number,
            #[regex(r#""([^"\\]|\\([nrt0\\'"\n]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F]*\}))*""#)]
            #[lexer(invalid(r#"(?s)"([^"\\]|\\.)*["\\]?"#))]
            String,
            #[regex("r(?<hashes>#*)\"", closed_by = "\"{hashes}")]
            RawString,
            #[regex(r"'([^'\\\n]|\\[^\n][^'\n]{0,8})'")]
            Character,
            #[regex(r"[-+*/%^!&|=<>@.,;:#$?~(){}\[\]'\\]")]
            Punctuation,
        }
        #[inline(never)]
        fn run(text: &str) -> u64 {
            let (mut lexer, mut sum) = (Token::lexer(text), 0);
            while let Some(token) = lexer.next() {
                sum = digest(sum, token.ok().map(|token| token as u64), lexer.span());
            }
            sum
        }
        run
    }};
}

pub fn against_callbacks() {
    let runs: [Run; 3] = [maxmunch_peers::literals::run, literals!(), literals!(diagnostics)];
    heading(
        "Checked strings and nested comments",
        &["input", "to logos with callbacks", "with `diagnostics`", "time with them, to without"],
    );
    let mut rows = Vec::new();
    for input in inputs::all().iter().filter(|it| ["rust", "c"].contains(&it.grammar.name)) {
        for file in &input.files {
            assert_eq!(runs.map(|run| run(file)), [runs[0](file); 3], "{}", input.title());
        }
        let times = medians(ROUNDS, runs.map(|run| lexing_each(run, &input.files)).into());
        rows.push([times[0] / times[1], times[0] / times[2], times[2] / times[1]]);
        println!("| {} | {} |", input.title(), cells(rows[rows.len() - 1]));
    }
    println!("| geometric mean | {} |", cells(geometric_means(&rows)));
}
