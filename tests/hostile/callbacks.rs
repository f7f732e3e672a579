//! Grammars whose callbacks do all that safe code can, wherever the user's code runs, and drivers
//! for every interface. No slice may be broken, and nothing may panic but the callbacks.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::str::FromStr;

use fastrand::Rng;
use maxmunch::{
    BumpAhead, Feed, HasModes, Lex, Lexeme, Lexer, Storable, Stream, Streamable, Tokens,
};

use test_support::edits::Edit;

const PIECES: [&str; 18] = [
    "a", "word ", "é", "€", "😀", " ", "((", ")", "!", "~", "#", "7", "=", "<", ">", "\n", "?",
    "x;",
];

/// Shorter and longer than the input, with characters across most offsets.
const OTHER_TEXTS: [&str; 4] =
    ["", "aé", "((€€😀😀😀 7=é ~~", "é😀€é😀€é😀€é😀€é😀€é😀€é😀€é😀€é😀€é😀€ a!"];

thread_local! {
    static CHANCE: RefCell<Rng> = const { RefCell::new(Rng::with_seed(0)) };
    /// The misdeeds that are left, since some would make lexing go on for ever.
    static FUEL: Cell<usize> = const { Cell::new(0) };
    static MAY_PANIC: Cell<bool> = const { Cell::new(false) };
    static IS_STREAM: Cell<bool> = const { Cell::new(false) };
}

struct OnPurpose;

fn draw(count: usize) -> usize {
    CHANCE.with_borrow_mut(|rng| rng.u32(..count as u32) as usize)
}

fn maybe_panic() {
    if MAY_PANIC.get() && FUEL.get() > 0 && draw(4) == 0 {
        FUEL.set(FUEL.get() - 1);
        resume_unwind(Box::new(OnPurpose));
    }
}

/// `None` if a callback panicked.
fn surviving<R>(work: impl FnOnce() -> R) -> Option<R> {
    let check =
        |cause: Box<dyn Any + Send>| assert!(cause.is::<OnPurpose>(), "the runtime panicked");
    catch_unwind(AssertUnwindSafe(work)).map_err(check).ok()
}

fn check_slice(slice: &str) {
    assert!(std::str::from_utf8(black_box(slice.as_bytes())).is_ok(), "{:X?}", slice.as_bytes());
}

fn some_boundary(text: &str) -> usize {
    (0..=draw(text.len() + 1)).rfind(|&offset| text.is_char_boundary(offset)).unwrap()
}

#[derive(Lexer)]
enum Other {
    #[regex(r"\S{1,3}")]
    Any,
}

fn misbehave<'s, T>(lex: &mut Lexer<'s, T>)
where
    T: Lex<'s, Source = str, Extras = ()> + HasModes<'s>,
{
    while FUEL.get() > 0 && draw(5) < 2 {
        FUEL.set(FUEL.get() - 1);
        let text = [OTHER_TEXTS[draw(4)], lex.slice()][draw(2)];
        match draw(16) {
            0 | 1 => *lex = Lexer::new(text),
            2 => *lex = Lexer::new_partial(lex.remainder()),
            3 => {
                let mut other = Lexer::new(text);
                other.seek(some_boundary(text));
                std::mem::swap(lex, &mut other);
                other.next();
                if draw(2) == 0 {
                    *lex = other;
                }
            }
            4 => {
                let mut other = lex.clone().morph::<Other>();
                other.next();
                *lex = other.morph();
            }
            5 if !IS_STREAM.get() => lex.seek(some_boundary(lex.source())),
            6 => lex.bump(some_boundary(lex.remainder())),
            7 | 8 => lex.truncate(some_boundary(lex.slice())),
            9 => _ = lex.next(),
            10 => _ = lex.push_mode(lex.mode()).and(lex.pop_mode()).and(lex.pop_mode()),
            11 => lex.restore_modes(&Default::default()),
            12 => _ = lex.location(),
            13 => _ = lex.bump_past(text),
            14 => lex.bump_by(some_boundary),
            _ => maybe_panic(),
        }
        check_slice(lex.slice());
    }
}

fn guard((): &()) -> bool {
    maybe_panic();
    true
}

/// Its conversions may panic.
#[derive(Clone, Debug, Default, PartialEq)]
struct Touchy;

impl FromStr for Touchy {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        check_slice(text);
        maybe_panic();
        Ok(Self)
    }
}

impl From<u8> for Touchy {
    fn from(_: u8) -> Self {
        maybe_panic();
        Self
    }
}

macro_rules! hostile {
    ($name:ident $(<$life:lifetime>)?, $codegen:ident) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(codegen = $codegen, modes(In, Loose), max_depth = 2, skip " ", allow(tie))]
        #[lexer(error(Touchy, |lex| { misbehave(lex); Touchy }))]
        #[lexer(skip("\n", misbehave, mode(_)), more("~", misbehave, mode(_)))]
        enum $name $(<$life>)? {
            #[regex("[a-zé]+")]
            #[regex("[^(]", mode(In))]
            Word $((&$life str))?,
            #[token("((", push(In), mode(_))]
            #[token(")", misbehave, pop(), mode(_))]
            #[token("<", misbehave, push(Loose))]
            Bracket,
            #[regex("[!€]", |lex| { misbehave(lex); lex.slice().len() }, mode(_))]
            Field(usize),
            #[token("#", |lex| { misbehave(lex); false })]
            #[token("?", |lex| { misbehave(lex); Err::<(), u8>(0) })]
            #[regex("x+", misbehave, followed_by = "x*;", priority = 9)]
            Picky,
            #[regex(r"(?<value>7+)(=\b|$)?")]
            Grouped { value: Touchy },
            #[lexer(fallback(mode(Loose)))]
            Loose $((&$life str))?,
            #[token(">", when = guard, not_after(Word))]
            #[lexer(insert(misbehave, after(Picky, Loose)), end(misbehave, mode(_)))]
            Inserted,
            #[lexer(end)]
            End,
        }
    };
}

hostile!(Borrowing<'s>, direct);
hostile!(Owning, direct);
hostile!(Tabled, table);

/// Every failure of the input, or of fuel, ends the lexing long before this.
const MOST_ITEMS: usize = 100_000;

fn whole<'s, T>(mut lexer: Lexer<'s, T>)
where
    T: Lex<'s, Source = str, Extras = ()> + HasModes<'s> + Debug,
{
    let ended = (0..MOST_ITEMS).find(|_| {
        let item = surviving(|| lexer.next().inspect(|item| check_slice(&format!("{item:?}"))));
        check_slice(lexer.slice());
        surviving(|| misbehave(&mut lexer));
        matches!(item, Some(None))
    });
    assert!(ended.is_some());
}

fn by_cursor<'s, T: Lex<'s, Source = str, Extras = ()> + HasModes<'s>>(text: &'s str) {
    let mut cursor = Lexer::<T>::new(text).cursor();
    let mut step = || {
        cursor.peek();
        misbehave(cursor.lexer_mut());
        let (span, item) = (cursor.peek_span(), cursor.next());
        check_slice(cursor.slice());
        assert_eq!((cursor.span(), cursor.slice().len()), (span.clone(), span.len()));
        item.is_none()
    };
    assert!((0..MOST_ITEMS).any(|_| surviving(&mut step) == Some(true)));
}

fn check<'b, T: Lex<'b, Source = str> + Debug>(lexeme: Option<Lexeme<'b, T>>) -> Option<()> {
    let lexeme = lexeme?;
    check_slice(lexeme.slice());
    check_slice(&format!("{:?} {}", lexeme.token, lexeme.location()));
    Some(())
}

fn streamed<T: Streamable<Source = str, Extras = ()>>(text: &str)
where
    for<'b> T::Token<'b>: Debug,
{
    IS_STREAM.set(true);
    let limit = [usize::MAX, 12][draw(2)];
    let mut feed = Feed::<T>::new().max_token_len(limit);
    for piece in text.as_bytes().chunks(1 + draw(40)).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        assert!(
            (0..MOST_ITEMS).any(|_| surviving(|| check(feed.next_lexeme().ok()?)) == Some(None))
        );
    }
    let mut stream = Stream::<T, _>::new(text.as_bytes()).max_token_len(limit).lookahead(draw(9));
    FUEL.set(12);
    assert!((0..MOST_ITEMS).any(|_| surviving(|| check(stream.next_lexeme().ok()?)) == Some(None)));
    IS_STREAM.set(false);
}

fn at_once<'s, T>(edits: &'s [Edit])
where
    T: Storable<'s, Source = str, Extras = (), Error = Touchy> + Clone + Debug + PartialEq,
{
    let text = |edit: &'s Edit| std::str::from_utf8(&edit.text).unwrap();
    let (chance, fuel) = (CHANCE.with_borrow(Rng::clone), FUEL.get());
    let Some(mut tokens) = surviving(|| Tokens::<T>::new(text(&edits[0])).unwrap()) else { return };
    CHANCE.set(chance);
    FUEL.set(fuel);
    assert!(tokens.iter().eq(Lexer::<T>::new(text(&edits[0])).spanned()));
    for edit in &edits[1..] {
        FUEL.set(3);
        surviving(|| tokens.edit(text(edit), edit.removed.clone(), edit.inserted).unwrap());
        tokens.iter().for_each(|item| check_slice(&format!("{item:?}")));
        tokens.index_at(edit.removed.start);
    }
}

/// Draws a text, an interface and misdeeds. `more_text` goes in among the pieces.
pub fn run(seed: u64, more_text: &str) {
    let rng = &mut Rng::with_seed(seed);
    let piece = |rng: &mut Rng| *PIECES.get(rng.u8(..19) as usize).unwrap_or(&more_text);
    let count = [1, 2, 5, 20, 300][rng.u8(..5) as usize];
    let text: String = (0..count).map(|_| piece(rng)).collect();
    let edits = Edit::series(text.clone().into(), 3, true, rng, |rng| piece(rng).into());
    CHANCE.set(rng.fork());
    FUEL.set(12);
    MAY_PANIC.set(rng.bool());
    macro_rules! drive {
        ($token:ty) => {
            match draw(6) {
                0 => whole(Lexer::<$token>::new(&text)),
                1 => whole(Lexer::<$token>::new_partial(&text)),
                2 => by_cursor::<$token>(&text),
                3 => at_once::<$token>(&edits),
                _ => streamed::<$token>(&text),
            }
        };
    }
    match draw(3) {
        0 => drive!(Borrowing),
        1 => drive!(Owning),
        _ => drive!(Tabled),
    }
}
