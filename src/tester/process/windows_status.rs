//! Decodes a Windows exit status. This needs no Windows API, so its tests run on every system.

use std::ops::RangeInclusive;

use super::run::{Crash, Exit};

/// The statuses of a process that an exception has ended, such as an access violation.
const EXCEPTIONS: RangeInclusive<u32> = 0xC000_0000..=0xC000_FFFF;
/// The bit beside a signal's number which says that a core was dumped.
const CORE_DUMPED: u32 = 0x80;

pub enum Process {
    /// When a signal kills Git's `bash`, the second byte of its status is the signal's number.
    GitBash,
    Native,
}

pub fn exit_of(status: u32, process: Process) -> Exit {
    match process {
        _ if EXCEPTIONS.contains(&status) => Exit::Crashed(Crash::Exception(status)),
        Process::GitBash if status & 0xFF00 == status && status != 0 => {
            Exit::Crashed(Crash::Signal((status >> 8 & !CORE_DUMPED).cast_signed()))
        }
        // Unix keeps only the low byte of what `main` returns, and so do our own runs.
        Process::GitBash | Process::Native => Exit::Status(i32::from(status as u8)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signal_under_gits_bash_is_no_success() {
        for status in [0x0B00, 0x8B00] {
            assert_eq!(exit_of(status, Process::GitBash), Exit::Crashed(Crash::Signal(11)));
        }
        assert_eq!(exit_of(0, Process::GitBash), Exit::Status(0));
        assert_eq!(exit_of(0x0B00, Process::Native), Exit::Status(0));
        assert_eq!(
            exit_of(0xC000_0005, Process::Native),
            Exit::Crashed(Crash::Exception(0xC000_0005))
        );
    }
}
