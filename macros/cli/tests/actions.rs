//! How `from-lex` reads actions: it translates them, or says that it has not.

mod support;

use support::{Folder, assert_in_order};

/// The titles of the warnings, and the code without its comments and layout.
fn translate(folder: &Folder, own_code: &str, rules: &str) -> (Vec<String>, String) {
    let outcome = folder.run("from-lex -", format!("%x S\n%{{\n{own_code}\n%}}\n%%\n{rules}\n"));
    let titles = outcome.stderr.lines().filter_map(|line| line.strip_prefix("warning: "));
    let (titles, code) = (titles.map(String::from).collect(), outcome.success());
    let lines = code.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    (titles, lines.collect::<Vec<_>>().join(" "))
}

/// Each case has the file's own C, its rules, and a part of a warning.
fn check_warnings(name: &str, cases: &[(&str, &str, &str)]) {
    let folder = Folder::new(name);
    for (own_code, rules, expected) in cases {
        let titles = translate(&folder, own_code, rules).0;
        assert!(titles.iter().any(|it| it.contains(expected)), "{rules}: {titles:?}");
    }
}

#[test]
fn any_other_flow_of_control_is_flagged() {
    check_warnings(
        "flow",
        &[
            ("", "a { if (!keep) break; return A; }", "`break` is not"),
            ("", "a { switch (x) { case 1: continue; } return A; }", "`continue` is not"),
            ("#define PASS if (!keep) break", "a { PASS; return A; }", "`break` is not"),
            ("#define PASS break", "a { if (x) PASS; return A; }", "`break` in `PASS`"),
            ("", "a { if (x) goto other; return A; }", "`goto` is not"),
            ("", "a { if (x) exit(1); return A; }", "`exit` is not"),
            ("", "a { if (x) throw 1; return A; }", "`throw` is not"),
            ("", "a { x && yyerror(\"b\"); }", "`yyerror` is not"),
            ("", "a exit(0);", "`exit` is not"),
            ("", "a { yyleng--; yyless(yyleng - 1); return A; }", "`yyless` is not"),
            (
                "static void chop(void) { --yyleng; }",
                "ab { chop(); yyless(1); }",
                "`yyless` is not",
            ),
            ("", "a { yy_c_buf_p++; return A; }", "`yy_c_buf_p` is not"),
            ("", "a { yyin = other; }", "`yyin` is not"),
            ("", "a RETURN(A);", "this macro may return"),
            (
                "void dec(int &n) { n--; }",
                "ab { dec(yyleng); yyless(yyleng - 1); }",
                "`yyless` is not",
            ),
            (
                "static void clear_error(void) { e = 0; }",
                "a clear_error();",
                "`clear_error` is not",
            ),
        ],
    );
}

#[test]
fn a_kind_that_may_vary_and_an_early_end_are_flagged() {
    let look = "int kind; void look(void) { kind = strcmp(yytext, \"if\") ? ID : IF; }";
    check_warnings(
        "kinds",
        &[
            (look, "[a-z]+ { look(); return kind; }", "computed"),
            ("", "a { auto [K, V] = look(yytext); return K; }", "computed"),
            ("", "a return (unsigned char) X;", "computed"),
            ("extern int Latest;", "a return Latest;", "computed"),
            ("#define KIND find(yytext)", "a return KIND;", "computed"),
            ("", "a return keyword_or(yytext, NAME);", "computed"),
            ("int pick(int t) { return x ? t : B; }", "a return pick(A);", "computed"),
            ("int next(int t) { t++; return t; }", "a return next(A);", "computed"),
            ("", "a yymore();\nb return yytext[0];", "computed"),
            ("", "a { yytext[0] = 'b'; return *yytext; }", "computed"),
            ("#define END 0", "a return END;", "ends the scan"),
            ("enum token { END, A };", "a return END;", "ends the scan"),
            ("enum { A = 1, END = 0 };", "a return END;", "ends the scan"),
            ("", "a return EOF;", "ends the scan"),
            ("", "a return (-1);", "ends the scan"),
        ],
    );
}

#[test]
fn what_cannot_be_read_for_sure_flags_the_rule() {
    let enter = "a { enter(); return A; }";
    let cases = [
        (
            "struct L { void enter() noexcept; };\nvoid L::enter() noexcept { BEGIN(S); }",
            "a this->enter();",
        ),
        ("auto L::enter() const -> void { BEGIN(S); }", enter),
        ("void enter() noexcept(true) { BEGIN(S); }", enter),
        ("void enter() try { f(); } catch (...) { BEGIN(S); }", enter),
        ("void enter(a, b) int a; char *b; { BEGIN(S); }", enter),
        ("void (enter)(void) { BEGIN(S); }", enter),
        ("auto enter = [] { BEGIN(S); };", enter),
        ("static void (*enter)(void);", enter),
        ("static hook_t leave, enter;", enter),
        ("ACTION(enter) { BEGIN(S); }", enter),
        ("#define DEFINE(f) void f() { BEGIN(S); }\nDEFINE(enter);", enter),
        ("#ifdef EXT\nvoid enter(void) { exit(1); }\n#endif", enter),
        ("#ifdef EXT\n#define enter() BEGIN(S)\n#endif", enter),
        ("#if 0\n#define enter() BEGIN(S)\n#endif", enter),
        ("#if 0\n%}\n%{\n#define enter() BEGIN(S)\n#endif", enter),
        ("#ifndef enter\n#define enter()\n#endif", enter),
        ("#if X\n#define enter() BEGIN(S)\n#else\n#define enter()\n#endif", enter),
        ("#define enter() BEGIN(S)\n#undef enter", enter),
        ("", "a enter();\n%%\n#define enter() BEGIN(S)"),
        ("", "b {\n#define enter() BEGIN(S)\n}\na enter();"),
        ("#if X\n#define WHEN if (x)\n#else\n#define WHEN\n#endif", "a WHEN BEGIN(S);"),
        ("#if X\n#define ON(x) x\n#else\n#define ON(x)\n#endif", "a ON(exit(1));"),
        ("#define CALL(name) do_##name()", "a CALL(enter);"),
        ("#define LOG(...) printf(__VA_ARGS__)", "a LOG(\"%c\", input());"),
        ("#define puts(text) BEGIN(S)", "a { if (x) puts(\"\"); }"),
        ("#define OUT return\nvoid f() { OUT; }", "a { f(); if (x) OUT; }"),
        ("", "a {\n#include \"action.inc\"\n}"),
        ("", "a { assert(x); if (y) assert(0); }"),
        ("", "a { try { f(); } catch (...) { abort(); } }"),
        ("", "a scope.exit();"),
        ("", "a { yyerror(\"a\"); if (x) exit(1); return A; }"),
        ("", "a { yyleng /= 2; yyless(yyleng - 1); BEGIN(S); }"),
        ("", "\"+\" { BEGIN(S); yyless(0); return yytext[0]; }"),
        ("", "a { pick(yytext, &lastKind); return lastKind; }"),
        ("static Kind lastKind;", "a { pick(yytext, lastKind); return lastKind; }"),
        ("", "a { Kind *p, First, Last; pick(Last); return Last; }"),
        ("", "a { std::optional<Kind> Last(pick()); return Last; }"),
        ("int token(int t) { pick(&t); return t; }", "a return token(A);"),
        ("#if X\n#define A B\n#endif", "a return A;"),
        ("enum class T : int { END, A };", "a return T::END;"),
        ("enum { BAD = -1, END };", "a return END;"),
        ("enum { END = FIRST };", "a return END;"),
        ("", "a return NULL;"),
        ("void fix(char *s) { *s = '+'; }", "- { fix(yytext); return yytext[0]; }"),
    ];
    let folder = Folder::new("unsure");
    for (own_code, rules) in cases {
        let outcome =
            folder.run("from-lex -", format!("%x S\n%{{\n{own_code}\n%}}\n%%\n{rules}\n"));
        assert!(
            outcome.stderr.contains("1 needs a hand"),
            "{own_code}\n{rules}\n{}",
            outcome.stderr
        );
        assert!(outcome.success().contains("TODO"));
    }
}

#[test]
fn what_the_file_does_to_flex_gets_one_warning() {
    let rules = "a return A;\n<S>b return B;";
    let cases = [
        ("int main(void) { BEGIN(S); yylex(); BEGIN(S); }", "`BEGIN` in `main`"),
        ("int yywrap(void) { BEGIN(S); return 0; }", "`BEGIN` in `yywrap`"),
        ("void enter(void) { yy_start = 3; }", "`yy_start` in `enter`"),
        ("void L::reset() noexcept(true) { BEGIN(S); }", "`BEGIN` is not"),
        ("#define ECHO return BAD", "`return` in `ECHO`"),
        ("#define yyterminate() return END", "`yyterminate` replaces"),
        ("#define YY_BREAK", "`YY_BREAK` replaces"),
        ("#define YY_INPUT(b, n, m) n = upper(b, m)", "`YY_INPUT` replaces"),
    ];
    let folder = Folder::new("whole-file");
    for (own_code, expected) in cases {
        let titles = translate(&folder, own_code, rules).0;
        assert!(matches!(&titles[..], [title] if title.contains(expected)), "{titles:?}");
    }
}

#[test]
fn what_is_understood_is_translated_without_a_word() {
    let folder = Folder::new("understood");
    let cases = [
        ("", ". { fprintf(stderr, \"bad\"); exit(1); }", "invalid b\".\","),
        ("", ". { assert(0); }", "invalid b\".\","),
        ("", ". assert(false && \"bad\");", "invalid b\".\","),
        ("", ". assert(!\"bad\");", "invalid b\".\","),
        ("", ". std::terminate();", "invalid b\".\","),
        ("", ". errx(1, x ? \"bad\" : \"worse\");", "invalid b\".\","),
        (
            "void die(int) { abort(); }\nvoid die() noexcept { abort(); }",
            ". die();",
            "invalid b\".\",",
        ),
        ("void terminate(void) { n = 0; }", "a terminate();", "skip b\"a\","),
        ("#ifndef LINT\n#define GO BEGIN(S)", "a GO;\n%%\n#endif", "skip(b\"a\", switch(S)),"),
        ("#define DO(...) __VA_ARGS__", "a DO(BEGIN(S));", "skip(b\"a\", switch(S)),"),
        (
            "#if X\n#define LOG(x) puts(x)\n#else\n#define LOG(x)\n#endif",
            "a LOG(\"a\");",
            "skip b\"a\",",
        ),
        ("", "a return kw::INT;\nb return lit::INT;", "Int, #[token(\"b\")] Int2,"),
        ("", "a return kw::make_INT();\nb return lit::make_INT();", "Int, #[token(\"b\")] Int2,"),
        (
            "",
            "\"(\" |\n\")\" { kind = yytext[0]; return 1; }",
            "OpenParen, #[token(\")\")] CloseParen,",
        ),
        ("", ". throw 1;", "invalid b\".\","),
        ("", ". YY_FATAL_ERROR(\"bad\");", "invalid b\".\","),
        ("", ". { yyerror(\"bad\"); BEGIN(S); return 0; }", "invalid(b\".\", switch(S)),"),
        ("void die(void) { puts(\"bad\"); abort(); }", ". die();", "invalid b\".\","),
        ("", ". { yyerror(\"bad\"); return BAD; }", "#[regex(b\".\")] Bad,"),
        (
            "",
            "<S><<EOF>> { yyerror(\"open\"); yyterminate(); }",
            "end(|_| false, mode(S)))] Unfinished,",
        ),
        ("", "a { for (;;) if (x) break; switch (x) { case 1: break; } return A; }", " A, }"),
        (
            "",
            "\"(\" { k = OPEN; return 1; }\nmodule { k = ID; return 1; }",
            "OpenParen, #[token(\"module\")] Module,",
        ),
        (
            "",
            "a return yy::parser::make_IF(loc);\nb return parser::make_IF(1, loc);",
            "#[token(\"b\")] If, }",
        ),
        (
            "",
            "a return int('+');\nb return static_cast<int>(token::B);",
            "Plus, #[token(\"b\")] B,",
        ),
        (
            "int token(int line, int t) { lines = line; return t; }",
            "a return token(1, A);",
            " A, }",
        ),
        (
            "enum { A = 258, tB };\n#define C 3",
            "a return (int)A;\nb return tB;\nc return C;",
            "TB, #[token(\"c\")] C,",
        ),
        (
            "#define ECHO\nint main(void) { yyin = stdin; yylex(); }\nint yywrap() { return 1; }",
            "a return A;",
            " A, }",
        ),
    ];
    for (own_code, rules, expected) in cases {
        let (titles, code) = translate(&folder, own_code, rules);
        assert!(titles.is_empty() && code.contains(expected), "{rules}: {titles:?}\n{code}");
    }
}

#[test]
fn each_guess_is_told_once_and_flags_no_rule() {
    let rules = "a { FL; return TOKEN(A); }\nb { FL; FL; x->step(); return TOKEN(B); }\nc lex_error(\"c\");\n\
                 d return tok_d;\ne return tok_e;";
    let outcome = Folder::new("guesses").run("from-lex -", format!("%%\n{rules}\n"));
    let parts = [
        "this `FL` is taken to leave the scanner alone (rules: 2)",
        "`TOKEN` is taken to return the token that it is given (rules: 2)",
        "`lex_error` is taken to report an error (rules: 1)",
        "are taken for constants (rules: 2)",
        "Translated 5 rules, of which 0 need a hand. See also",
    ];
    assert_in_order(&outcome.stderr, &parts);
    assert_eq!(outcome.stderr.matches("warning: ").count(), 4);
    assert_in_order(&outcome.success(), &["invalid b\"c\"", " A,", " B,", " TokD,", " TokE,"]);
}

#[test]
fn what_only_a_header_can_tell_is_a_guess() {
    check_warnings(
        "header",
        &[
            ("void enter(void);", "a enter();", "`enter` is taken to leave"),
            ("", "a this->enter();", "`enter` is taken to leave"),
            ("", "a driver.enter(yyscanner);", "`enter` is taken to leave"),
            ("", "a n = x > 1 ? 0 : NEXT();", "`NEXT` is taken to leave"),
            ("", "a assert(depth);", "`assert` is taken to leave"),
            ("", "a return lastKind;", "are taken for constants"),
            ("", "a return make_Token(PLUS);", "`make_Token` is taken to return"),
            ("void f() {\n#if X\nexit(1);\n#endif\n}", "a f();", "taken never to run"),
        ],
    );
}

#[test]
fn the_flag_for_case_is_the_option_of_the_file() {
    let folder = Folder::new("case");
    let by_option = folder.run("from-lex -", "%option caseless\n%%\nif return IF;").success();
    assert!(by_option.contains("ignore(ascii_case)"));
    assert_eq!(folder.run("from-lex -i -", "%%\nif return IF;").success(), by_option);
}

#[test]
fn a_backslash_continues_a_comment() {
    let (_, code) =
        translate(&Folder::new("continued"), "", "a { // c \\\n BEGIN(S);\n return X; }");
    assert!(code.contains(r#"#[token("a")] X"#), "{code}");
}
