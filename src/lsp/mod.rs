//! `microc lsp`: the Language Server Protocol, and nothing else. The answers come from `ide`.

mod actions;
mod choices;
mod client;
mod diagnostics;
mod file;
mod queries;
mod server;
mod transport;

use std::io::{self, BufRead, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pub use self::choices::Choices;
pub use self::server::Disconnection;
use self::server::Server;

/// Edits that follow each other within this time are analysed once.
const QUIET_TIME: Duration = Duration::from_millis(2);

/// Serves one client until it leaves. `choices` hold until the client makes its own.
pub fn serve(
    mut input: impl BufRead + Send + 'static,
    output: &mut dyn Write,
    choices: Choices,
) -> io::Result<Disconnection> {
    let (sender, incoming) = mpsc::sync_channel(64);
    std::thread::Builder::new().spawn(move || {
        while let Some(message) = transport::read(&mut input)
            && sender.send(message).is_ok()
        {}
    })?;
    let mut server = Server::new(output, choices);
    loop {
        let message = match incoming.recv_timeout(QUIET_TIME) {
            Err(RecvTimeoutError::Timeout) => {
                server.publish_diagnostics()?;
                incoming.recv().ok()
            }
            received => received.ok(),
        };
        let Some(message) = message else {
            server.publish_diagnostics()?;
            return Ok(server.ending());
        };
        if server.handle(message)?.is_break() {
            return Ok(server.ending());
        }
    }
}
