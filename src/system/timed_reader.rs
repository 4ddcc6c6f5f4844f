//! Reads standard input with a time limit.

use std::io;
use std::time::Duration;

const CHUNK_BYTES: usize = 16 << 10;

#[derive(Default)]
pub struct TimedReader {
    /// Receives the result of a read that is still in progress on another thread.
    #[cfg(windows)]
    pending: Option<std::sync::mpsc::Receiver<io::Result<Vec<u8>>>>,
}

impl TimedReader {
    /// Gives None if nothing came in that time.
    #[cfg(unix)]
    pub fn read_within(&mut self, time: Duration) -> Option<io::Result<Vec<u8>>> {
        use rustix::event::{PollFd, PollFlags, poll};
        let stdin = io::stdin();
        match poll(&mut [PollFd::new(&stdin, PollFlags::IN)], time.try_into().ok().as_ref()) {
            Ok(0) | Err(rustix::io::Errno::INTR) => None,
            // Bypass the buffer in `io::stdin`, since `poll` cannot see bytes that wait there.
            _ => Some(chunk_from(|chunk| Ok(rustix::io::read(&stdin, chunk)?))),
        }
    }

    /// Windows has no `poll` that works on both pipes and consoles, so a thread does the reading.
    #[cfg(windows)]
    pub fn read_within(&mut self, time: Duration) -> Option<io::Result<Vec<u8>>> {
        use std::io::Read;
        let pending = self.pending.get_or_insert_with(|| {
            let (sender, receiver) = std::sync::mpsc::channel();
            std::thread::spawn(move || sender.send(chunk_from(|chunk| io::stdin().read(chunk))));
            receiver
        });
        let chunk = pending.recv_timeout(time).ok()?;
        self.pending = None;
        Some(chunk)
    }
}

fn chunk_from(read: impl FnOnce(&mut [u8]) -> io::Result<usize>) -> io::Result<Vec<u8>> {
    let mut chunk = vec![0; CHUNK_BYTES];
    let length = read(&mut chunk)?;
    chunk.truncate(length);
    Ok(chunk)
}
