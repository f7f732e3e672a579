//! Grammars from rules at run time: their mistakes, their limits and their memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use maxmunch::dynamic::{BuildError, Builder, Grammar};

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

fn count(change: isize) {
    let (now, most) = HELD.get();
    HELD.set((now + change, most.max(now + change)));
}

// SAFETY: it passes each call on to the system's allocator.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn rules() -> Builder<u8> {
    Grammar::builder()
}

#[track_caller]
fn refusal(builder: Builder<u8>) -> (Option<usize>, String) {
    let error: BuildError = builder.build().unwrap_err();
    (error.rule(), error.to_string())
}

#[test]
fn ties_go_as_in_the_derive() {
    let grammar = rules()
        .regex("[a-ce]", 0)
        .token("a", 1)
        .skip("[b ]")
        .regex("[cd]", 2)
        .priority(3)
        .build()
        .unwrap();
    assert!(grammar.lexer("\u{FEFF}abcd").spanned().eq([
        (Ok(1), 3..4),
        (Ok(2), 5..6),
        (Ok(2), 6..7)
    ]));
}

#[test]
fn a_grammar_is_shared_between_threads_and_a_lexer_is_copied() {
    let grammar =
        rules().subpattern("digit", "[0-9]").regex("(?&digit)+", 0).skip(" ").build().unwrap();
    let copy = grammar.clone();
    let mut lexer = grammar.lexer("12 3 ");
    lexer.next();
    let mut ahead = lexer.clone();
    assert_eq!(
        (ahead.slice(), ahead.next(), ahead.slice(), lexer.remainder()),
        ("12", Some(Ok(0)), "3", " 3 ")
    );
    assert_eq!((ahead.next(), ahead.span()), (None, 5..5));
    let count = std::thread::scope(|scope| scope.spawn(|| copy.lexer("1 2").count()).join());
    assert_eq!(count.unwrap(), 2);
}

#[test]
fn advice_has_only_what_the_builder_can_do() {
    let help = |pattern| {
        let message = rules().regex(pattern, 0).build().unwrap_err().to_string();
        message.split_once("\nhelp: ").map(|it| it.1.to_owned())
    };
    assert_eq!([r"(a)\1", "a(?=b)", "(?<=a)b"].map(help), [None, None, None]);
    assert_eq!(
        help(r"(?-u)\xFF").unwrap(),
        "start with `bytes_builder()` to lex `&[u8]`, or match whole characters"
    );
}

#[test]
fn each_mistake_names_its_rule() {
    for (builder, rule, start) in [
        (
            rules().token("a", 0).regex("b*", 1),
            Some(1),
            "rule 1 can match the empty string\nhelp: a token needs",
        ),
        (
            rules().regex("[a-z]+", 0).priority(9).skip(" ").token("if", 1),
            Some(2),
            "rule 2 can never win: on \"if\", rule 0 (`[a-z]+`) wins\nhelp: give it the priority 10",
        ),
        (rules().regex("a", 0).skip("a"), Some(0), "rule 0 can never win: on \"a\", rule 1"),
        (rules().regex(r"[^\s\S]", 0), Some(0), "rule 0 can never win: no input matches it"),
        (
            rules().regex("(?&nme)", 0).subpattern("name", "a"),
            Some(0),
            "in rule 0: unknown subpattern",
        ),
        (rules().regex(r"(?-u)\xFF", 0), Some(0), "in rule 0: "),
        (rules().regex("a(?=b)", 0), Some(0), "in rule 0: look-ahead"),
        (rules().subpattern("a", "("), None, "in the subpattern `a`: unclosed group"),
        (
            rules().subpattern("a", "a").subpattern("a", "b"),
            None,
            "the subpattern `a` is given twice",
        ),
        (rules().priority(1).token("a", 0), None, "a priority stands before the first rule"),
        (
            rules().skip(" ").regex("a{50}", 0).max_states(20),
            Some(1),
            "in rule 1: the automaton needs more than 20 states",
        ),
    ] {
        let (blamed, message) = refusal(builder);
        assert!(
            blamed == rule && message.starts_with(start) && !message.contains("#["),
            "{message}"
        );
    }
    assert_eq!(rules().build().unwrap().lexer("ab").filter(Result::is_err).count(), 2);
}

#[test]
fn a_strangers_patterns_take_a_bounded_memory_and_a_small_stack() {
    let many = |count: usize, pattern: fn(usize) -> String| {
        (0..count).fold(rules(), |all, index| all.regex(pattern(index), 0))
    };
    let nested = |open: &str, close: &str, depth| {
        rules().regex([open.repeat(depth), "a".into(), close.repeat(depth)].concat(), 0)
    };
    let chain = (1..300).fold(rules().subpattern("s0", "a"), |all, it| {
        all.subpattern(format!("s{it}"), format!("(?&s{})(?&s{0})", it - 1))
    });
    let cases = [
        (nested("(b|c", ")+", 250), false),
        (nested("(?i:b|c", ")*?d", 250), true),
        (nested("[b", "]", 200), true),
        (nested("(", ")", 100_000), false),
        (nested("[", "]", 100_000), false),
        (rules().regex("a{1000}{1000}{1000}", 0), false),
        (rules().regex("[ab]*a[ab]{30}", 0).max_states(5_000), false),
        (many(3_000, |it| format!(r"{it}\w")), false),
        (many(100_000, |it| format!("k{it}")), false),
        (chain.regex("(?&s299)", 0), false),
    ];
    for (index, (builder, builds)) in cases.into_iter().enumerate() {
        let build = move || (builder.build().is_ok(), HELD.get().1 >> 20);
        let (has_built, mebibytes) =
            std::thread::Builder::new().stack_size(2 << 20).spawn(build).unwrap().join().unwrap();
        assert!(has_built == builds && mebibytes < 512, "case {index} took {mebibytes} MiB");
    }
}

#[test]
fn dropping_a_grammar_frees_all_of_it() {
    let before = HELD.get().0;
    let grammar = rules().regex(r"\w+", 0).regex(r"/\*[^*]*\*/", 1).token("/", 2).build().unwrap();
    assert_eq!(grammar.lexer("a/b").count(), 3);
    assert!(HELD.get().0 > before);
    drop(grammar);
    assert_eq!(HELD.get().0, before);
}
