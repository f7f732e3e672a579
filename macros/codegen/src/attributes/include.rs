//! `include = "path"`: options of the enum from a file.
//!
//! A macro cannot point into another file, so all its tokens get the span of the path in the attribute.
//! Names in them then mean what they would mean there. A mistake at that span gets a note with the file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use maxmunch_automata::__private::IntoVec;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{LitStr, Result};

use crate::mistakes::mistake;

const MOST_BYTES: u64 = 1 << 20;

/// Of files inside each other, and of brackets in one file.
const DEEPEST: usize = 64;

/// The files that one enum includes.
#[derive(Default)]
pub struct Includes {
    /// The folder of the crate's `Cargo.toml`.
    root: Option<PathBuf>,
    /// Each file so far, with its path as it is written.
    seen: Vec<(PathBuf, String)>,
    /// The indices of those that are being read, the innermost last.
    open: Vec<usize>,
}

impl Includes {
    pub fn new(root: Option<&Path>) -> Self {
        Self { root: root.map(Path::to_owned), ..Self::default() }
    }

    /// The tokens of the file, unless it has been read. It is then current until [`close`](Self::close).
    pub fn open(&mut self, literal: &LitStr) -> Result<Option<TokenStream>> {
        let (written, span) = (literal.value(), literal.span());
        let refuse = |cause: &dyn ToString, help| {
            mistake(span, format!("cannot include `{written}`: {}", cause.to_string()), help)
        };
        let help = "its path starts at the folder of the crate's `Cargo.toml`";
        let root = self.root.as_ref().ok_or_else(|| refuse(&"there is no `Cargo.toml`", help))?;
        let path = root.join(&written).canonicalize().map_err(|error| refuse(&error, help))?;
        match self.seen.iter().position(|it| it.0 == path) {
            Some(index) if self.open.contains(&index) => {
                return Err(refuse(&"it includes itself", "break the circle"));
            }
            Some(_) => return Ok(None),
            None if self.open.len() == DEEPEST => {
                return Err(refuse(
                    &format!("it lies inside {DEEPEST} other files"),
                    "include it directly",
                ));
            }
            None => {}
        }
        let text = read(&path)
            .map_err(|error| refuse(&error, "name a file of options in UTF-8, of at most 1 MiB"))?;
        let text = text
            .strip_prefix('\u{FEFF}')
            .unwrap_or(&text)
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let help = "write options as in `#[lexer(..)]`, with `//` before a comment, and close each quote and bracket";
        let tokens = text.parse().map_err(|_| {
            refuse(
                &format!("from line {} on, it is not made of Rust's tokens", first_bad_line(&text)),
                help,
            )
        })?;
        let tokens = moved(tokens, span, DEEPEST).ok_or_else(|| {
            refuse(&format!("it is over {DEEPEST} brackets deep"), "move that code into a function")
        })?;
        self.open.push(self.seen.len());
        self.seen.push((path, written));
        Ok(Some(tokens))
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    /// The path of the file that is being read, as it is written.
    pub fn current(&self) -> Option<&str> {
        self.open.last().map(|&index| &self.seen[index].1[..])
    }

    /// Items that make Cargo build the crate again when one of the files changes.
    pub fn dependencies(&self) -> TokenStream {
        let item = |(_, written): &(_, String)| {
            let root = Path::new(written)
                .is_relative()
                .then(|| quote!(::core::env!("CARGO_MANIFEST_DIR"), "/",));
            quote!(
                const _: &[::core::primitive::u8] =
                    ::core::include_bytes!(::core::concat!(#root #written));
            )
        };
        self.seen.iter().map(item).collect()
    }
}

fn read(path: &Path) -> io::Result<String> {
    // To open a pipe might wait for ever.
    match path.metadata()? {
        it if !it.is_file() => Err(io::Error::other("it is no file")),
        it if it.len() > MOST_BYTES => Err(io::Error::other("it is larger than 1 MiB")),
        _ => io::read_to_string(File::open(path)?.take(MOST_BYTES)),
    }
}

/// The number of the line after the last that closes all before it. The compiler tells a macro no place.
fn first_bad_line(text: &str) -> usize {
    let (lines, mut start) = (text.split_inclusive('\n').into_vec(), 0);
    let is_whole = |part: &[&str]| part.concat().parse::<TokenStream>().is_ok();
    while let Some(count) = (1..=DEEPEST).find(|it| lines[start..].get(..*it).is_some_and(is_whole))
    {
        start += count;
    }
    start + 1
}

/// The tokens at `span`, without doc comments. `None` if they nest deeper than `room`.
fn moved(tokens: TokenStream, span: Span, room: usize) -> Option<TokenStream> {
    let mut all: Vec<TokenTree> = Vec::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            let is_mark =
                |it: &&TokenTree| matches!(it, TokenTree::Punct(it) if "#!".contains(it.as_char()));
            let marks = all.iter().rev().take(2).take_while(is_mark).count();
            if marks > 0
                && matches!(group.stream().into_iter().next(), Some(TokenTree::Ident(it)) if it == "doc")
            {
                all.truncate(all.len() - marks);
                continue;
            }
            token =
                Group::new(group.delimiter(), moved(group.stream(), span, room.checked_sub(1)?)?)
                    .into();
        }
        token.set_span(span);
        all.push(token);
    }
    Some(quote!(#(#all)*))
}
