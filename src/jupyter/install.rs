//! Tells Jupyter where the kernel is.

use std::env;
use std::path::PathBuf;

use serde_json::json;

use crate::Report;
use crate::computer::disk;
use crate::computer::limits::Limits;
use crate::forth::fault::Fault;

/// Where Jupyter looks for the user's own kernels.
fn data_folder() -> Option<PathBuf> {
    let chosen = env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty());
    chosen.map(PathBuf::from).or_else(|| match cfg!(target_os = "macos") {
        true => Some(dirs::home_dir()?.join("Library/Jupyter")),
        false => Some(dirs::data_dir()?.join("jupyter")),
    })
}

/// Registers this very program, with these limits for each cell. Gives what to tell the user.
pub fn install(limits: Limits) -> Result<String, Report> {
    let program = env::current_exe().ok().and_then(|path| path.into_os_string().into_string().ok());
    let program = program.ok_or_else(|| Report::error("cannot find gw's own program"))?;
    let mut argv = vec![program, "--kernel".into(), "{connection_file}".into()];
    if let Some(seconds) = limits.seconds {
        argv.push(format!("--time-limit={seconds}"));
    }
    if limits.megabytes != Limits::default().megabytes {
        argv.push(format!("--memory-limit={}", limits.megabytes));
    }
    let specification = json!({
        "argv": argv,
        "display_name": "groupwords",
        "language": "groupwords",
        "interrupt_mode": "message",
    });
    let folder = data_folder().ok_or_else(|| {
        Report::error("cannot find Jupyter's folder").note("name it in JUPYTER_DATA_DIR")
    })?;
    let folder = folder.join("kernels").join("groupwords");
    let file = folder.join("kernel.json");
    std::fs::create_dir_all(&folder)
        .and_then(|()| disk::replace(&file, format!("{specification:#}\n").as_bytes()))
        .map_err(|error| Report::error(Fault::file("write", &file, &error).to_string()))?;
    let folder = folder.display();
    Ok(format!("Jupyter now has the kernel groupwords, in {folder}\nIf gw moves, do this again.\n"))
}
