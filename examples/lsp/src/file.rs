//! An open file. Its errors and its deltas follow from each edit's `Change`, with no look at other tokens.

use std::ops::Range;

use lsp_types::{self as lsp, Diagnostic, SemanticToken, SemanticTokens};
use maxmunch::{Change, Document, Position, PositionEncoding, Span};

use crate::languages::{Class, Language};
use crate::{c, javascript, json, python, rust};

/// A file in the wrong language would have thousands.
const MOST_DIAGNOSTICS: usize = 100;

/// The integers that the protocol sends for one token.
const TOKEN_WIDTH: usize = 5;

pub type Failure = Box<dyn std::error::Error>;

/// A file in any of the languages.
pub trait File {
    fn change(&mut self, change: &lsp::TextDocumentContentChangeEvent) -> Result<(), Failure>;
    fn errors(&self) -> Vec<Diagnostic>;
    /// The words to offer at `position`. Inside a comment or a literal there are none.
    fn completions(&self, position: lsp::Position) -> Vec<lsp::CompletionItem>;
    /// All tokens, as a result with the name `id`.
    fn all_tokens(&mut self, id: String) -> SemanticTokens;
    /// What has changed since the result `previous`, or all tokens if that is not the latest one.
    fn tokens_since(
        &mut self,
        previous: Option<&str>,
        id: String,
    ) -> lsp::SemanticTokensFullDeltaResult;
    fn tokens_in(&self, range: lsp::Range) -> SemanticTokens;
}

pub fn open(
    language: &str,
    text: &str,
    encoding: PositionEncoding,
) -> Result<Box<dyn File>, Failure> {
    match language {
        "rust" => Lexed::<rust::Token>::open(text, encoding),
        "c" => Lexed::<c::Token>::open(text, encoding),
        "javascript" => Lexed::<javascript::Token>::open(text, encoding),
        "python" => Lexed::<python::Token>::open(text, encoding),
        "json" => Lexed::<json::Token>::open(text, encoding),
        other => Err(format!("there is no lexer for {other:?}").into()),
    }
}

struct Lexed<T: Language> {
    document: Document<T>,
    encoding: PositionEncoding,
    /// The indices of the items that are errors, sorted.
    errors: Vec<usize>,
    sent: Sent,
}

/// What the client has. It gets a token in *pieces*, one for each line.
#[derive(Default)]
struct Sent {
    result_id: Option<String>,
    /// The number of pieces of each item.
    piece_counts: Vec<usize>,
    /// So many items at the start are still the same, and so many at the end have only moved.
    head: usize,
    tail: usize,
}

impl<T: Language> Lexed<T> {
    fn open(text: &str, encoding: PositionEncoding) -> Result<Box<dyn File>, Failure> {
        let document = Document::<T>::new(text)?;
        let mut file = Self { document, encoding, errors: Vec::new(), sent: Sent::default() };
        file.errors = file.errors_among(0..file.item_count()).collect();
        Ok(Box::new(file))
    }

    fn item_count(&self) -> usize {
        self.document.tokens().len()
    }

    fn offset(&self, lsp::Position { line, character }: lsp::Position) -> usize {
        let position = Position { line: line as usize, character: character as usize };
        self.document.offset(position, self.encoding)
    }

    fn position(&self, offset: usize) -> lsp::Position {
        let Position { line, character } = self.document.position(offset, self.encoding);
        lsp::Position::new(line as u32, character as u32)
    }

    /// A position past the end of its line or of the text stands for that end.
    fn checked_span(&self, lsp::Range { start, end }: lsp::Range) -> Result<Span, String> {
        if start <= end {
            return Ok(self.offset(start)..self.offset(end));
        }
        let [start, end] = [start, end].map(|it| format!("{}:{}", it.line, it.character));
        Err(format!("the change of {start} to {end} ends before it starts"))
    }

    fn errors_among(&self, items: Range<usize>) -> impl Iterator<Item = usize> {
        items.filter(|&index| matches!(self.document.tokens().get(index), Some(Err(_))))
    }

    fn follow(&mut self, change: &Change) {
        let (removed, inserted) = (change.removed(), change.inserted());
        let before = self.errors.iter().copied().filter(|&index| index < removed.start);
        let after = self.errors.iter().filter(|&&index| index >= removed.end);
        let moved = after.map(|index| index - removed.end + inserted.end);
        self.errors = before.chain(self.errors_among(inserted.clone())).chain(moved).collect();
        self.sent.head = self.sent.head.min(inserted.start);
        self.sent.tail = self.sent.tail.min(self.item_count() - inserted.end);
    }

    /// The pieces of an item, each with its type. An item without a type has none.
    fn pieces(&self, index: usize) -> impl Iterator<Item = (Span, u32)> {
        let span = self.document.tokens().span(index);
        let (text, mut start) = (&self.document.text()[span.clone()], span.start);
        let class = self.document.tokens().get(index).and_then(|item| item.ok()?.class(text));
        text.split(['\r', '\n']).filter_map(move |line| {
            let piece = start..start + line.len();
            start = piece.end + 1;
            Some((piece, class.filter(|_| !line.is_empty())? as u32))
        })
    }

    /// Each piece is placed from the one before, and the first from the offset `origin`.
    fn encode(
        &self,
        origin: usize,
        pieces: impl Iterator<Item = (Span, u32)>,
    ) -> Vec<SemanticToken> {
        let mut previous = self.position(origin);
        let encode = |(span, token_type): (Span, u32)| {
            let (start, end) = (self.position(span.start), self.position(span.end));
            let before = std::mem::replace(&mut previous, start);
            SemanticToken {
                delta_line: start.line - before.line,
                delta_start: start.character
                    - if start.line == before.line { before.character } else { 0 },
                length: end.character - start.character,
                token_type,
                token_modifiers_bitset: 0,
            }
        };
        pieces.map(encode).collect()
    }

    /// The edit that brings the client up to date, and the name `id` of that result.
    fn catch_up(&mut self, id: String) -> (lsp::SemanticTokensEdit, Option<String>) {
        let (count, old_count) = (self.item_count(), self.sent.piece_counts.len());
        let head = self.sent.head.min(count - self.sent.tail).min(old_count - self.sent.tail);
        // The first piece that has only moved is placed from a changed one.
        let next =
            (count - self.sent.tail..count).find(|&index| self.pieces(index).next().is_some());
        let tail = next.map_or(0, |index| count - index - 1);
        let (old, new) = (head..old_count - tail, head..count - tail);

        let origin = (0..head).rev().find_map(|index| self.pieces(index).last());
        let pieces = new.clone().flat_map(|index| self.pieces(index));
        let data = self.encode(origin.map_or(0, |piece| piece.0.start), pieces);
        let width = |items: Range<usize>| {
            (TOKEN_WIDTH * self.sent.piece_counts[items].iter().sum::<usize>()) as u32
        };
        let edit = lsp::SemanticTokensEdit {
            start: width(0..head),
            delete_count: width(old.clone()),
            data: Some(data),
        };

        let counts: Vec<usize> = new.map(|index| self.pieces(index).count()).collect();
        self.sent.piece_counts.splice(old, counts);
        (self.sent.head, self.sent.tail) = (count, count);
        self.sent.result_id = Some(id);
        (edit, self.sent.result_id.clone())
    }
}

impl<T: Language> File for Lexed<T> {
    fn change(&mut self, change: &lsp::TextDocumentContentChangeEvent) -> Result<(), Failure> {
        let whole = 0..self.document.text().len();
        let span = change.range.map_or(Ok(whole), |range| self.checked_span(range))?;
        let change = self.document.replace(span, &change.text)?;
        self.follow(&change);
        Ok(())
    }

    fn errors(&self) -> Vec<Diagnostic> {
        let diagnostic = |&index: &usize| {
            let error = self.document.tokens().get(index)?.err()?;
            let cause = error.cause();
            Some(Diagnostic {
                range: lsp::Range::new(self.position(cause.start), self.position(cause.end)),
                severity: Some(lsp::DiagnosticSeverity::ERROR),
                message: error.to_string(),
                ..Diagnostic::default()
            })
        };
        self.errors.iter().take(MOST_DIAGNOSTICS).filter_map(diagnostic).collect()
    }

    fn completions(&self, position: lsp::Position) -> Vec<lsp::CompletionItem> {
        let (tokens, offset) = (self.document.tokens(), self.offset(position));
        let before = offset.checked_sub(1).and_then(|last| tokens.index_at(last));
        let class = before.and_then(|index| tokens.get(index)?.ok()?.listed_class()?);
        if matches!(class, Some(Class::Comment | Class::Number | Class::Pattern | Class::String)) {
            return Vec::new();
        }
        let kind = Some(lsp::CompletionItemKind::KEYWORD);
        let item =
            |word: &str| lsp::CompletionItem { label: word.into(), kind, ..Default::default() };
        T::keywords().into_iter().map(item).collect()
    }

    fn all_tokens(&mut self, id: String) -> SemanticTokens {
        (self.sent.head, self.sent.tail) = (0, 0);
        let (edit, result_id) = self.catch_up(id);
        SemanticTokens { result_id, data: edit.data.unwrap_or_default() }
    }

    fn tokens_since(
        &mut self,
        previous: Option<&str>,
        id: String,
    ) -> lsp::SemanticTokensFullDeltaResult {
        if previous.is_none() || previous != self.sent.result_id.as_deref() {
            return self.all_tokens(id).into();
        }
        let (edit, result_id) = self.catch_up(id);
        lsp::SemanticTokensDelta { result_id, edits: vec![edit] }.into()
    }

    fn tokens_in(&self, range: lsp::Range) -> SemanticTokens {
        let (tokens, shown) =
            (self.document.tokens(), self.offset(range.start)..self.offset(range.end));
        let first =
            shown.clone().find_map(|offset| tokens.index_at(offset)).unwrap_or(tokens.len());
        let items = (first..tokens.len()).take_while(|&index| tokens.span(index).start < shown.end);
        let is_shown = |(span, _): &(Span, u32)| span.start < shown.end && shown.start < span.end;
        let pieces = items.flat_map(|index| self.pieces(index)).filter(is_shown);
        SemanticTokens { result_id: None, data: self.encode(0, pieces) }
    }
}
