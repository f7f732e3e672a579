//! A language server for Rust, C, JavaScript, Python and JSON. It gives semantic tokens, and publishes
//! lexical errors.
//!
//! `cargo build --release -p lsp-example`, and let an editor start `target/release/lsp-example`.

mod file;
mod languages;
mod server;
#[cfg(test)]
mod tests;
mod wire;

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use lsp_server::{ErrorCode, Message};
use lsp_types::notification::{Exit, Notification};
use maxmunch_examples::grammars::{c, javascript, json, python, rust};
use serde_json::{Value, json};
use server::Server;

fn main() -> ExitCode {
    match serve(&mut io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Serves until the client leaves, and tells whether it asked for a shutdown before that.
fn serve(input: &mut impl BufRead, output: &mut impl Write) -> io::Result<bool> {
    let mut server = Server::default();
    while let Some(body) = wire::read(input)? {
        let replies = match parse(&body) {
            Ok(Message::Notification(note)) if note.method == Exit::METHOD => break,
            Ok(Message::Notification(note)) => server.notice(note),
            Ok(Message::Request(request)) => vec![server.answer(request).into()],
            Ok(Message::Response(_)) => continue,
            Err((code, error)) => {
                let error = json!({ "code": code as i32, "message": error.to_string() });
                wire::write(output, json!({ "id": null, "error": error }))?;
                server.lose(&body)
            }
        };
        replies.iter().try_for_each(|reply| wire::write(output, json!(reply)))?;
    }
    Ok(server.is_shut_down())
}

fn parse(body: &[u8]) -> Result<Message, (ErrorCode, serde_json::Error)> {
    let value: Value = serde_json::from_slice(body).map_err(|it| (ErrorCode::ParseError, it))?;
    serde_json::from_value(value).map_err(|error| (ErrorCode::InvalidRequest, error))
}
