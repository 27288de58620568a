//! A terminal with termios modes and signals.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::termios::{OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr};
use signal_hook::consts::{SIGALRM, SIGHUP, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
use signal_hook::flag;

const END_BRACKETED_PASTE: &str = "\x1b[?2004l";

/// The modes to put back, while a read has the terminal.
static USUAL: Mutex<Option<Termios>> = Mutex::new(None);
/// While this is set there is nothing to put back, so a signal may end gw at once.
static IS_FREE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));
static FATAL_SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

fn usual() -> MutexGuard<'static, Option<Termios>> {
    USUAL.lock().unwrap_or_else(PoisonError::into_inner)
}

fn set(modes: &Termios) -> io::Result<()> {
    Ok(tcsetattr(io::stdin(), OptionalActions::Now, modes)?)
}

/// The terminal itself, wherever the output goes.
pub fn open() -> Option<File> {
    File::options().write(true).open("/dev/tty").ok()
}

/// Tells whether the terminal now obeys escape codes.
pub fn enable_escape_codes() -> bool {
    true
}

/// Makes the signals that end a program wait for [`heed_signals`] during a read.
pub fn catch_signals() {
    if io::stdin().is_terminal() {
        for signal in [SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2] {
            let _ = flag::register_conditional_default(signal, IS_FREE.clone())
                .and_then(|_| flag::register_usize(signal, FATAL_SIGNAL.clone(), signal as _));
        }
    }
}

pub fn heed_signals() {
    let signal = FATAL_SIGNAL.load(Ordering::SeqCst);
    if signal != 0 {
        leave(|| drop(signal_hook::low_level::emulate_default_handler(signal as _)));
    }
}

/// Puts the modes back, and lets no read begin while `end` ends the program.
pub fn leave(end: impl FnOnce()) {
    let usual = usual();
    // Modes that are as they were may be the shell's again, after Ctrl-Z.
    let differ = |usual: &&Termios| {
        tcgetattr(io::stdin()).is_ok_and(|now| now.local_modes != usual.local_modes)
    };
    if let Some(usual) = usual.as_ref().filter(differ) {
        let _ = set(usual);
        // The screen may be held by a write that never ends.
        if io::stdout().is_terminal() {
            let _ = rustix::io::write(io::stdout(), END_BRACKETED_PASTE.as_bytes());
            let _ = rustix::io::write(io::stdout(), b"\n");
        } else if let Some(mut terminal) = open() {
            let _ = writeln!(terminal, "{END_BRACKETED_PASTE}");
        }
    }
    end();
}

/// Runs a read that changes the terminal's modes.
pub fn lend<T>(read: impl FnOnce() -> T) -> T {
    struct Loan;

    impl Drop for Loan {
        fn drop(&mut self) {
            let _ = usual().take().map(|usual| set(&usual));
            IS_FREE.store(true, Ordering::SeqCst);
            heed_signals();
        }
    }

    *usual() = tcgetattr(io::stdin()).ok();
    IS_FREE.store(false, Ordering::SeqCst);
    let _loan = Loan;
    read()
}

/// Makes a raw read find the end of input once no key has come for so many tenths of a second.
pub fn end_input_after(tenths: u8) -> bool {
    tcgetattr(io::stdin()).is_ok_and(|mut modes| {
        modes.special_codes[SpecialCodeIndex::VMIN] = 0;
        modes.special_codes[SpecialCodeIndex::VTIME] = tenths;
        set(&modes).is_ok()
    })
}

/// Unlike a plain read, this is broken off by Ctrl-C.
fn byte_within(time: Option<&Timespec>) -> io::Result<Option<u8>> {
    let (input, mut byte) = (io::stdin(), [0]);
    let has_come = poll(&mut [PollFd::new(&input, PollFlags::IN)], time)? > 0
        && rustix::io::read(&input, &mut byte)? > 0;
    Ok(has_come.then_some(byte[0]))
}

/// A line with its ending, as the terminal's own editing gives it.
pub fn plain_line() -> io::Result<Vec<u8>> {
    let mut line = vec![];
    while line.last() != Some(&b'\n') {
        let Some(byte) = byte_within(None)? else { break };
        line.push(byte);
    }
    Ok(line)
}

/// Reads keys while they spell `letters` and come without a pause. Gives the first that does not.
pub fn skip(letters: &[u8]) -> io::Result<Vec<u8>> {
    const PAUSE: Timespec = Timespec { tv_sec: 0, tv_nsec: super::KEY_PAUSE.subsec_nanos() as _ };
    let mut raw = tcgetattr(io::stdin())?;
    raw.make_raw();
    lend(|| {
        set(&raw)?;
        for letter in letters {
            let Some(byte) = byte_within(Some(&PAUSE))? else { break };
            if !byte.eq_ignore_ascii_case(letter) {
                let mut key = vec![byte];
                for _ in 1..byte.leading_ones() {
                    key.extend(byte_within(Some(&PAUSE))?);
                }
                return Ok(key);
            }
        }
        Ok(vec![])
    })
}
