//! The `gw` program: arguments, the prompt, real files and signals.

mod arguments;
mod assist;
mod editor;
mod keyboard;
mod mark;
mod overrun;
mod paths;
mod prompt;
mod recovery;
mod screen;
mod system;
mod terminal;
mod watch;
mod wrap;

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::rc::Rc;

use self::arguments::{Arguments, KernelJob, Request, Script};
use self::keyboard::Keyboard;
use self::recovery::{Recovery, Spare};
use self::screen::Screen;
use self::system::System;
use self::watch::Watch;
use crate::computer::limits::Limits;
use crate::{Report, Session, Stop};

const WRONG_CALL: u8 = 2;
const STACK_BYTES: usize = 8 << 20;

/// Runs the program, and gives its exit status.
pub fn main() -> ExitCode {
    // Windows gives the main thread an eighth of the stack that other systems do.
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    match cfg!(windows).then(|| thread.spawn(obey)) {
        Some(Ok(thread)) => thread.join().unwrap_or(ExitCode::FAILURE),
        _ => obey(),
    }
}

fn obey() -> ExitCode {
    let screen = Screen::new();
    let text = match arguments::parse(std::env::args_os().skip(1)) {
        Ok(Request::Run(arguments)) => return run(&arguments, &screen),
        Ok(Request::Handout(lab)) => mark::handout(&lab, &screen),
        Ok(Request::Notebook { script, as_handout }) => {
            mark::notebook(&script, as_handout, &screen)
        }
        Ok(Request::Kernel(job, limits)) => kernel(&job, limits),
        Ok(Request::Mark(order)) => mark::mark(&order, &screen),
        Ok(Request::MarkOne(lab, limits)) => {
            mark::serve(&lab, limits, &screen);
            return ExitCode::SUCCESS;
        }
        Ok(Request::Help) => Ok(arguments::help()),
        Ok(Request::Version) => Ok(format!("gw {}\n", env!("CARGO_PKG_VERSION"))),
        Err(message) => {
            screen.report(&Report::error(message).note("gw --help lists the options"));
            return ExitCode::from(WRONG_CALL);
        }
    };
    let text = text.inspect_err(|report| screen.report(report));
    finish(&screen, text.is_ok_and(|text| screen.write(text.as_bytes()).is_ok()))
}

#[cfg(feature = "jupyter")]
fn kernel(job: &KernelJob, limits: Limits) -> Result<String, Report> {
    match job {
        KernelJob::Install => crate::jupyter::install(limits),
        KernelJob::Serve(file) => crate::jupyter::serve(file, limits).map(|()| String::new()),
    }
}

#[cfg(not(feature = "jupyter"))]
fn kernel(job: &KernelJob, _: Limits) -> Result<String, Report> {
    let wanted = match job {
        KernelJob::Install => "install".into(),
        KernelJob::Serve(file) => format!("serve {}", file.display()),
    };
    Err(Report::error(format!("this gw was built without a Jupyter kernel to {wanted}"))
        .note("the wheel and the archives have one; from source, add --features jupyter"))
}

fn run(arguments: &Arguments, screen: &Screen) -> ExitCode {
    if let Some(report) = arguments.unreadable_script() {
        screen.report(&report);
        return ExitCode::from(WRONG_CALL);
    }
    let on_terminal = io::stdin().is_terminal();
    let prompts = arguments.prompt_afterwards
        || (arguments.menu || arguments.scripts.is_empty()) && on_terminal;
    let watch = Watch::new(arguments.limits, prompts);
    let keyboard =
        Rc::new(RefCell::new(Keyboard::new(screen.clone(), watch.clone(), !arguments.sandbox)));
    let mut session = Session::new(System::new(
        screen.clone(),
        keyboard.clone(),
        watch.clone(),
        arguments.readable(),
    ));
    watch.start(session.budget(), screen.clone());

    let opened = arguments.dictionary.as_ref().map_or(Ok(()), |path| match arguments.sandbox {
        true if path.exists() => session.run_file(path),
        true => Ok(()),
        false => session.keep_dictionary(path),
    });
    if opened.is_err() {
        return finish(screen, screen.conclude(opened));
    }
    let prompt = prompt::Prompt { screen, keyboard: &keyboard, watch: &watch };
    let (mut recovery, mut spare) = (None, None);
    if prompts && on_terminal && !arguments.sandbox {
        recovery::notices().iter().for_each(|notice| prompt.say(notice));
        recovery = arguments.dictionary.is_none().then(|| Recovery::begin(&mut session)).flatten();
        spare = arguments.dictionary.as_ref().and_then(|path| Spare::begin(&mut session, path));
        spare.as_ref().and_then(|spare| spare.notice(&session)).inspect(|text| prompt.say(text));
    }
    let outcome = match &arguments.scripts[..] {
        [] if !prompts && !arguments.menu => session.run_input(),
        scripts => scripts.iter().try_for_each(|script| match script {
            Script::File(path) => session.run_file(path),
            Script::Code(code) => session.run("-e", code),
            Script::Input => session.run_input(),
        }),
    };
    let outcome =
        outcome.and_then(|()| if arguments.menu { session.run("--menu", "Menu") } else { Ok(()) });
    let outcome = outcome
        .and_then(|()| if arguments.menu && !prompts { session.run_input() } else { Ok(()) });
    let leaves = matches!(outcome, Err(Stop::Bye | Stop::OutputClosed));
    let mut succeeded = screen.conclude(outcome) && session.failed_tests() == 0;
    if prompts && !leaves {
        prompt.converse(&mut session);
    }
    watch.stand_down();
    succeeded &= screen.conclude(session.keep_up());
    recovery::rescue(&session).inspect(|report| screen.report(report));
    spare.into_iter().for_each(|spare| spare.end(&session));
    recovery.and_then(|recovery| recovery.end(&session)).inspect(|notice| prompt.say(notice));
    // The system takes the memory back faster than freeing each object would.
    std::mem::forget(session);
    finish(screen, succeeded)
}

fn finish(screen: &Screen, succeeded: bool) -> ExitCode {
    match screen.finish() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            screen.report(&Report::error(format!("cannot write the output: {error}")));
            ExitCode::FAILURE
        }
        _ if succeeded => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}
