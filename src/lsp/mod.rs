//! `microc lsp`: the Language Server Protocol, and nothing else. The answers come from `ide`.

mod actions;

mod client;
mod diagnostics;
mod file;
mod preferences;
mod queries;
mod server;
mod transport;

use std::io::{self, BufRead, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use self::server::Server;
pub use self::server::{Disconnection, FindProject};
use crate::settings::OptionSources;

/// Edits that follow each other within this time are analysed once.
const QUIET_TIME: Duration = Duration::from_millis(2);
/// Not every editor reports a change to `microc.toml`, so an idle server rereads it this often.
const IDLE_TIME: Duration = Duration::from_millis(500);

/// Serves one client until it leaves. The client's settings override `defaults`.
pub fn serve(
    mut input: impl BufRead + Send + 'static,
    output: &mut dyn Write,
    defaults: OptionSources,
    find_project: FindProject,
) -> io::Result<Disconnection> {
    let (sender, incoming) = mpsc::sync_channel(64);
    std::thread::Builder::new().spawn(move || {
        while let Some(message) = transport::read(&mut input)
            && sender.send(message).is_ok()
        {}
    })?;
    let mut server = Server::new(output, defaults, find_project);
    let mut patience = QUIET_TIME;
    loop {
        let message = match incoming.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => {
                if patience == IDLE_TIME {
                    server.reread_projects()?;
                }
                server.publish_diagnostics()?;
                patience = IDLE_TIME;
                continue;
            }
            received => received.ok(),
        };
        patience = QUIET_TIME;
        let Some(message) = message else {
            server.publish_diagnostics()?;
            return Ok(server.ending());
        };
        if server.handle(message)?.is_break() {
            return Ok(server.ending());
        }
    }
}
