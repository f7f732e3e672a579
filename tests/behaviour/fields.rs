//! Fields that take a token's text or its groups, with no callback.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use maxmunch::ErrorKind;

type Text<'s> = &'s str;

fn hexadecimal(digits: &str) -> Result<u8, std::num::ParseIntError> {
    u8::from_str_radix(digits, 16)
}

#[test]
fn one_unnamed_field_takes_the_text() {
    lexer! {
        #[lexer(skip " ")]
        enum Token<'s> {
            #[regex("[0-9]+")] Byte(u8),
            #[token("true")] #[token("false")] Truth(bool),
            #[regex("a+")] Borrowed(Cow<'s, str>),
            #[regex("b+")] Copied(Cow<'static, str>),
            #[regex("c+")] Alias(Text<'s>),
            #[regex("(?<a>d)(?<b>d)(?<c>d)")] Shared { a: Box<str>, b: Rc<str>, c: Arc<str> },
            #[regex("e+")] Length(#[lexer(with = str::len)] usize),
            #[lexer(fallback)] Other(String),
        }
    }
    use Token::*;
    let items: Vec<_> = Token::lexer("7 256 true aa b c ddd ee ?!").map(|item| item.map_err(|it| it.kind())).collect();
    let shared = Shared { a: "d".into(), b: "d".into(), c: "d".into() };
    let rest = [Truth(true), Borrowed("aa".into()), Copied("b".into()), Alias("c"), shared, Length(2), Other("?!".into())];
    assert_eq!(items, [&[Ok(Byte(7)), Err(ErrorKind::Rejected)][..], &rest.map(Ok)].concat());
    assert!(matches!(items[3], Ok(Borrowed(Cow::Borrowed(_)))));
}

#[test]
fn a_function_converts_a_group_and_other_rules_leave_it_out() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("0x(?<value>[0-9a-f]+)(?<unit>[kM])?")]
            #[regex("#(?<value>..)")]
            Number {
                #[lexer(with = hexadecimal)] value: u8,
                #[lexer(with = |unit| "kM".find(unit))] unit: Option<usize>,
            },
        }
    }
    let number = |value, unit| Some(Token::Number { value, unit });
    let items: Vec<_> = Token::lexer("0xffM 0x100 #0a").map(Result::ok).collect();
    assert_eq!(items, [number(255, Some(1)), None, number(10, None)]);
}

/// Each pattern takes its sample whole, and gives the fields that the `regex` crate gives.
#[test]
fn everyday_patterns_fill_their_fields() {
    macro_rules! check {
        ($($pattern:literal, $sample:literal, $($field:ident)+;)*) => {$({
            lexer!(enum Token<'s> { #[regex($pattern)] Match { $($field: Option<&'s str>),+ } });
            let groups = regex::Regex::new(concat!("^(?:", $pattern, ")$")).unwrap().captures($sample).unwrap();
            let expected = Token::Match { $($field: groups.name(stringify!($field)).map(|it| it.as_str())),+ };
            assert_eq!(Token::lexer($sample).collect::<Vec<_>>(), [Ok(expected)], $sample);
        })*};
    }
    check! {
        r"(?<time>\S+) +(?<level>INFO|WARN|ERROR)\b +\[(?<target>[^\]]*)\] (?<text>.*)$", "12:00 WARN [db] slow", time level target text;
        r"(?m)^<(?<rank>[0-9]{1,3})>(?<host>\S+) (?<app>[^\s\[]+)(\[(?<pid>[0-9]+)\])?: (?<text>.*)$", "<13>box cron[7]: ran", rank host app pid text;
        r"(?<scheme>[a-z][a-z0-9+.-]*)://((?<user>[^@/ ]+)@)?(?<host>[^:/?# ]+)(:(?<port>[0-9]+))?(?<path>/[^?# ]*)?(\?(?<query>[^# ]*))?(#(?<part>\S*))?", "ftp://me@a.b:21/c?d#e", scheme user host port path query part;
        r"\b(?<user>[a-z0-9._%+-]+)@(?<host>[a-z0-9.-]+)\.(?<top>[a-z]{2,})\b", "a.b@c.example", user host top;
        r"v?(?<major>0|[1-9][0-9]*)\.(?<minor>[0-9]+)(\.(?<patch>[0-9]+))?(-(?<pre>[0-9A-Za-z.-]+))?(\+(?<build>[0-9A-Za-z.-]+))?", "v1.2.3-rc.1+x", major minor patch pre build;
        r"P((?<days>[0-9]+)D)?(T((?<hours>[0-9]+)H)?((?<minutes>[0-9]+)M)?((?<seconds>[0-9.]+)S)?)?", "P1DT5M", days hours minutes seconds;
        r"(?<amount>[0-9]+) ?(?<unit>ms|s|min|m|h)\b( ago\b|$)", "5 min", amount unit;
        r"(?m)^(?<level>#{1,6})[ \t]+(?<title>.+?)[ \t]*#*$", "## A title ##", level title;
        r"(?m)^(?<title>.+)$\n^(?<line>=+|-+)$", "Title\n===", title line;
        r#"<(?<closing>/)?(?<name>[a-z][a-z0-9]*)\b(?<attributes>("[^"]*"|[^">])*?)(?<empty>/)?>"#, "<a href=\">\"/>", closing name attributes empty;
        r"(^|\s)#(?<tag>\w+)", "#größe", tag;
        r"(?<key>[a-z]+)(;|$)", "key", key;
        r#"(?m)^\s*(?<key>[\w.]+)\s*=\s*("(?<quoted>[^"]*)"|(?<bare>[^#\n]*?))\s*(#.*)?$"#, " a.b = c d # e", key quoted bare;
        r"(?<y>\d{4})-(?<m>\d\d)-(?<d>\d\d)([T ](?<time>\d\d:\d\d(:\d\d(\.\d+)?)?)(?<zone>Z|[+-]\d\d:?\d\d)?)?", "2024-01-31T10:00Z", y m d time zone;
        r"\b(?<address>([0-9]{1,3}\.){3}[0-9]{1,3})\b(/(?<bits>[0-9]{1,2})\b)?", "10.0.0.0/8", address bits;
        r"(?i)#((?<r>[0-9a-f]{2})(?<g>[0-9a-f]{2})(?<b>[0-9a-f]{2})|(?<short>[0-9a-f]{3}))\b", "#FA0", r g b short;
        r"!?\[(?<text>.*?)\]\((?<link>\S+?)( '(?<title>.*?)')?\)", "[a](b 'c')", text link title;
        r"(?<file>[^:\n]+):(?<line>[0-9]+)(:(?<column>[0-9]+))?: (?<kind>error|warning): (?<text>.*)", "a.c:1:2: error: no", file line column kind text;
        r"(?<sign>[-+])?\$(?<whole>[0-9]{1,3}(,[0-9]{3})*|[0-9]+)(\.(?<cents>[0-9]{2}))?", "-$1,200.50", sign whole cents;
        r"(?<folder>(.*/)?)(?<stem>[^/]+?)(\.(?<kind>[a-z]+))?$", "a/b.tar.gz", folder stem kind;
    }
}
