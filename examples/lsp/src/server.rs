//! The protocol: which message does what.

use std::collections::HashMap;
use std::fmt::Display;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics, ShowMessage,
};
use lsp_types::request::{
    Initialize, Request as _, SemanticTokensFullDeltaRequest, SemanticTokensFullRequest,
    SemanticTokensRangeRequest, Shutdown,
};
use lsp_types::{self as lsp, Diagnostic, Uri};
use maxmunch::PositionEncoding;
use serde_json::{Value, from_value, json};

use crate::file::{self, Failure, File};
use crate::languages::LEGEND;

const ENCODINGS: [(&str, PositionEncoding); 3] = [
    ("utf-16", PositionEncoding::Utf16),
    ("utf-8", PositionEncoding::Utf8),
    ("utf-32", PositionEncoding::Utf32),
];

#[derive(Clone, Copy, Default)]
enum Phase {
    #[default]
    New,
    Serving(PositionEncoding),
    ShutDown,
}

#[derive(Default)]
pub struct Server {
    phase: Phase,
    /// By URI.
    files: HashMap<String, Box<dyn File>>,
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        matches!(self.phase, Phase::ShutDown)
    }

    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code: ErrorCode, why: &dyn Display| {
            Response::new_err(id.clone(), code as i32, format!("{method}: {why}"))
        };
        let result = match (self.phase, method.as_str()) {
            (Phase::New, Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::New, _) => return refuse(ErrorCode::ServerNotInitialized, &"too early"),
            (Phase::ShutDown, _) | (_, Initialize::METHOD) => {
                return refuse(ErrorCode::InvalidRequest, &"too late");
            }
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, SemanticTokensFullRequest::METHOD) => self.full(params),
            (_, SemanticTokensFullDeltaRequest::METHOD) => self.delta(params),
            (_, SemanticTokensRangeRequest::METHOD) => self.range(params),
            _ => return refuse(ErrorCode::MethodNotFound, &"there is no such method"),
        };
        match result {
            Ok(value) => Response::new_ok(id, value),
            Err(error) => refuse(ErrorCode::InvalidParams, &error),
        }
    }

    /// Takes the first encoding of the client's that it knows.
    fn initialize(&mut self, params: &Value) -> Value {
        let offered = params["capabilities"]["general"]["positionEncodings"].as_array();
        let known = |name: &Value| ENCODINGS.into_iter().find(|it| name == it.0);
        let (name, encoding) =
            offered.into_iter().flatten().find_map(known).unwrap_or(ENCODINGS[0]);
        self.phase = Phase::Serving(encoding);
        json!({ "capabilities": {
            "positionEncoding": name,
            "textDocumentSync": { "openClose": true, "change": lsp::TextDocumentSyncKind::INCREMENTAL },
            "semanticTokensProvider": {
                "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] },
                "full": { "delta": true },
                "range": true,
            },
        }})
    }

    fn full(&mut self, params: Value) -> Result<Value, Failure> {
        let params: lsp::SemanticTokensParams = from_value(params)?;
        Ok(json!(self.file(&params.text_document.uri)?.all_tokens()))
    }

    fn delta(&mut self, params: Value) -> Result<Value, Failure> {
        let params: lsp::SemanticTokensDeltaParams = from_value(params)?;
        Ok(json!(self.file(&params.text_document.uri)?.tokens_since(&params.previous_result_id)))
    }

    fn range(&mut self, params: Value) -> Result<Value, Failure> {
        let params: lsp::SemanticTokensRangeParams = from_value(params)?;
        Ok(json!(self.file(&params.text_document.uri)?.tokens_in(params.range)))
    }

    fn file(&mut self, uri: &Uri) -> Result<&mut Box<dyn File>, String> {
        self.files.get_mut(uri.as_str()).ok_or_else(|| format!("{} is not open", uri.as_str()))
    }

    /// Gives what the client is to be told.
    pub fn notice(&mut self, Notification { method, params }: Notification) -> Vec<Message> {
        let replies = match (self.phase, method.as_str()) {
            (Phase::Serving(encoding), DidOpenTextDocument::METHOD) => self.open(params, encoding),
            (_, DidChangeTextDocument::METHOD) => self.change(params),
            (_, DidCloseTextDocument::METHOD) => self.close(params),
            _ => Ok(Vec::new()),
        };
        replies.unwrap_or_else(|error| vec![complaint(&format_args!("{method}: {error}"))])
    }

    fn open(&mut self, params: Value, encoding: PositionEncoding) -> Result<Vec<Message>, Failure> {
        let item = from_value::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
        let (uri, version) = (item.uri.clone(), item.version);
        let file = file::open(item, encoding)?;
        let errors = file.errors();
        self.files.insert(uri.as_str().into(), file);
        Ok(vec![publish(uri, errors, Some(version))])
    }

    /// Each change counts from the one before, so those after a refused one are not made either.
    fn change(&mut self, params: Value) -> Result<Vec<Message>, Failure> {
        let params: lsp::DidChangeTextDocumentParams = from_value(params)?;
        let lsp::VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let file = self.file(&uri)?;
        let refusal = params.content_changes.iter().find_map(|change| file.change(change).err());
        let report = refusal.map(|error| complaint(&format_args!("{}: {error}", uri.as_str())));
        Ok(report.into_iter().chain([publish(uri, file.errors(), Some(version))]).collect())
    }

    fn close(&mut self, params: Value) -> Result<Vec<Message>, Failure> {
        let uri = from_value::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri;
        self.files.remove(uri.as_str());
        Ok(vec![publish(uri, Vec::new(), None)])
    }
}

fn publish(uri: Uri, diagnostics: Vec<Diagnostic>, version: Option<i32>) -> Message {
    let params = lsp::PublishDiagnosticsParams { uri, diagnostics, version };
    Notification::new(PublishDiagnostics::METHOD.into(), params).into()
}

/// Shows the user what went wrong where no answer is due.
pub fn complaint(problem: &dyn Display) -> Message {
    let message = problem.to_string().chars().take(500).collect();
    let params = lsp::ShowMessageParams { typ: lsp::MessageType::ERROR, message };
    Notification::new(ShowMessage::METHOD.into(), params).into()
}
