//! The protocol: which message does what.
//!
//! A URI is only the name of a file here, so it is kept as the client wrote it, and never parsed.

use std::collections::HashMap;
use std::fmt::Display;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics, ShowMessage,
};
use lsp_types::request::{
    Completion, Initialize, Request as _, SemanticTokensFullDeltaRequest,
    SemanticTokensFullRequest, SemanticTokensRangeRequest, Shutdown,
};
use lsp_types::{self as lsp, Diagnostic};
use maxmunch::PositionEncoding;
use serde_json::{Value, from_value, json};

use crate::file::{self, Failure, File};
use crate::languages::LEGEND;

const ENCODINGS: [(&str, PositionEncoding); 3] = [
    ("utf-16", PositionEncoding::Utf16),
    ("utf-8", PositionEncoding::Utf8),
    ("utf-32", PositionEncoding::Utf32),
];

const FULL: &str = SemanticTokensFullRequest::METHOD;
const DELTA: &str = SemanticTokensFullDeltaRequest::METHOD;
const RANGE: &str = SemanticTokensRangeRequest::METHOD;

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
    /// The open files by URI.
    files: HashMap<String, Open>,
    /// How many results have been named. A name is never used twice, even after a file is reopened.
    result_count: u64,
}

enum Open {
    Current(Box<dyn File>),
    /// A change could not be made, so the text is not the client's. Only a whole new text helps.
    Stale(Box<dyn File>),
    /// There is no lexer for its language.
    Unknown,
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
            (_, FULL | DELTA | RANGE | Completion::METHOD) => {
                self.answer_about_file(&method, &params)
            }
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
            "completionProvider": {},
            "semanticTokensProvider": {
                "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] },
                "full": { "delta": true },
                "range": true,
            },
        }})
    }

    fn answer_about_file(&mut self, method: &str, params: &Value) -> Result<Value, Failure> {
        let uri = field(params, "uri")?;
        let file = match self.files.get_mut(uri) {
            Some(Open::Current(file)) => file,
            Some(Open::Unknown) => return Ok(Value::Null),
            Some(Open::Stale(_)) => return Err(format!("{uri} {STALE}").into()),
            None => return Err(format!("{uri} is not open").into()),
        };
        self.result_count += 1;
        let id = self.result_count.to_string();
        Ok(match method {
            Completion::METHOD => json!(file.completions(from_value(params["position"].clone())?)),
            FULL => json!(file.all_tokens(id)),
            DELTA => json!(file.tokens_since(params["previousResultId"].as_str(), id)),
            _ => json!(file.tokens_in(from_value(params["range"].clone())?)),
        })
    }

    /// Acts on a notification, and returns what the client is to be told.
    pub fn notice(&mut self, Notification { method, params }: Notification) -> Vec<Message> {
        let Phase::Serving(encoding) = self.phase else { return Vec::new() };
        let replies = match method.as_str() {
            DidOpenTextDocument::METHOD => self.open(&params, encoding),
            DidChangeTextDocument::METHOD => self.change(&params),
            DidCloseTextDocument::METHOD => field(&params, "uri").map(|uri| {
                self.files.remove(uri);
                vec![publish(uri, &[], &Value::Null)]
            }),
            _ => Ok(Vec::new()),
        };
        replies.unwrap_or_else(|error| {
            let lost = self.lose(method.as_bytes());
            [complaint(&format_args!("{method}: {error}"))].into_iter().chain(lost).collect()
        })
    }

    /// Gives up every text if a message that could not be read may have changed one of them.
    pub fn lose(&mut self, message: &[u8]) -> Vec<Message> {
        let is_serving = matches!(self.phase, Phase::Serving(_));
        if !is_serving || !String::from_utf8_lossy(message).contains("didChange") {
            return Vec::new();
        }
        let mut replies = Vec::new();
        for (uri, open) in &mut self.files {
            *open = match std::mem::replace(open, Open::Unknown) {
                Open::Current(file) => {
                    replies.extend(give_up(uri, &"a change was unreadable"));
                    Open::Stale(file)
                }
                other => other,
            };
        }
        replies
    }

    fn open(
        &mut self,
        params: &Value,
        encoding: PositionEncoding,
    ) -> Result<Vec<Message>, Failure> {
        let uri = field(params, "uri")?;
        self.files.insert(uri.into(), Open::Unknown);
        let file = file::open(field(params, "languageId")?, field(params, "text")?, encoding)
            .map_err(|error| format!("{uri}: {error}"))?;
        let reply = publish(uri, &file.errors(), &params["textDocument"]["version"]);
        self.files.insert(uri.into(), Open::Current(file));
        Ok(vec![reply])
    }

    /// Each change counts from the one before, so after one that fails only a whole text is taken.
    fn change(&mut self, params: &Value) -> Result<Vec<Message>, Failure> {
        let uri = field(params, "uri")?;
        let Some(open) = self.files.get_mut(uri) else { return Ok(Vec::new()) };
        let (mut file, was_current) = match std::mem::replace(open, Open::Unknown) {
            Open::Current(file) => (file, true),
            Open::Stale(file) => (file, false),
            Open::Unknown => return Ok(Vec::new()),
        };
        let mut outcome: Result<(), Failure> = if was_current { Ok(()) } else { Err(STALE.into()) };
        // Anything but a list is taken for one change, which then fails.
        let changes = &params["contentChanges"];
        for change in changes.as_array().map_or(std::slice::from_ref(changes), Vec::as_slice) {
            if outcome.is_ok() || change["range"].is_null() {
                outcome =
                    from_value(change.clone()).map_err(Into::into).and_then(|it| file.change(&it));
            }
        }
        let replies = match &outcome {
            Ok(()) => vec![publish(uri, &file.errors(), &params["textDocument"]["version"])],
            Err(error) if was_current => give_up(uri, error).into(),
            Err(_) => Vec::new(),
        };
        *open = if outcome.is_ok() { Open::Current(file) } else { Open::Stale(file) };
        Ok(replies)
    }
}

const STALE: &str = "is out of step with the editor: close it and open it again";

/// A string of the `textDocument` that a message is about.
fn field<'a>(params: &'a Value, name: &str) -> Result<&'a str, Failure> {
    Ok(params["textDocument"][name].as_str().ok_or_else(|| format!("missing field `{name}`"))?)
}

/// Tells the user once that a text is stale, and takes back its errors.
fn give_up(uri: &str, reason: &dyn Display) -> [Message; 2] {
    [complaint(&format_args!("{uri} {STALE} ({reason})")), publish(uri, &[], &Value::Null)]
}

fn publish(uri: &str, diagnostics: &[Diagnostic], version: &Value) -> Message {
    let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
    if !version.is_null() {
        params["version"] = version.clone();
    }
    Notification::new(PublishDiagnostics::METHOD.into(), params).into()
}

/// Shows the user what went wrong where no answer is due.
fn complaint(problem: &dyn Display) -> Message {
    let message = problem.to_string().chars().take(500).collect();
    let params = lsp::ShowMessageParams { typ: lsp::MessageType::ERROR, message };
    Notification::new(ShowMessage::METHOD.into(), params).into()
}
