//! The kernel specification, by which Jupyter finds and starts the kernel.

use crate::kernel::error::Result;
use serde_json::json;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

const NAME: &str = "equidist";
const SPECIFICATION: &str = "kernel.json";

/// Where a kernel is registered.
pub enum Place {
    /// In the user's own Jupyter data.
    User,
    /// Under the prefix of the active Python environment.
    Environment,
    /// Under a prefix, such as `/usr/local` or the folder of a virtual environment.
    Prefix(PathBuf),
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// What `jupyter --data-dir` prints.
fn user_data() -> Option<PathBuf> {
    let is_off =
        |text: String| ["no", "n", "false", "off", "0", "0.0"].contains(&&*text.to_lowercase());
    let uses_platform = env::var("JUPYTER_PLATFORM_DIRS").is_ok_and(|text| !is_off(text));
    variable("JUPYTER_DATA_DIR").or_else(|| match env::consts::OS {
        "macos" if uses_platform => {
            Some(env::home_dir()?.join("Library/Application Support/Jupyter"))
        }
        "windows" if uses_platform => Some(variable("LOCALAPPDATA")?.join("Jupyter")),
        "macos" => Some(env::home_dir()?.join("Library/Jupyter")),
        "windows" => Some(variable("APPDATA")?.join("jupyter")),
        _ => variable("XDG_DATA_HOME")
            .or_else(|| Some(env::home_dir()?.join(".local/share")))
            .map(|data| data.join("jupyter")),
    })
}

/// Python's `sys.prefix`.
fn environment_prefix() -> Option<PathBuf> {
    let asked = |python: &str| {
        let mut command = Command::new(python);
        let output = command.args(["-I", "-c", "import sys; print(sys.prefix)"]).output().ok()?;
        let prefix = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
        Some(PathBuf::from(prefix.trim_end()))
    };
    let activated = variable("VIRTUAL_ENV").or_else(|| variable("CONDA_PREFIX"));
    activated.or_else(|| asked("python3")).or_else(|| asked("python"))
}

impl Place {
    fn folder(&self) -> Result<PathBuf> {
        let data = match self {
            Self::User => user_data().ok_or("there is no home folder: give --prefix")?,
            Self::Environment => {
                let prefix = environment_prefix().ok_or("no Python was found: give --prefix")?;
                return Self::Prefix(prefix).folder();
            }
            Self::Prefix(prefix) => prefix.join("share").join("jupyter"),
        };
        Ok(data.join("kernels").join(NAME))
    }
}

fn own_path() -> Result<String> {
    let program =
        env::current_exe().map_err(|error| format!("cannot find this program: {error}"))?;
    Ok(program.to_str().ok_or("the path of this program is not UTF-8")?.into())
}

/// Registers the running program as the kernel `equidist`, and gives the folder of that entry.
/// The kernel will be started by `launcher`, or else by the program's path, and with the `flags`.
pub fn install(place: &Place, launcher: Option<&[String]>, flags: &[String]) -> Result<PathBuf> {
    let mut command = match launcher {
        Some(words) => words.to_vec(),
        None => vec![own_path()?],
    };
    command.extend(["kernel", "start", "{connection_file}"].map(String::from));
    command.extend_from_slice(flags);
    let specification = json!({
        "argv": command,
        "display_name": NAME,
        "language": NAME,
        "interrupt_mode": "message",
        "metadata": { "debugger": false },
    });
    let folder = place.folder()?;
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join(SPECIFICATION), format!("{specification:#}\n")))
        .map_err(|error| explain("write to", &folder, &error))?;
    Ok(folder)
}

/// Undoes [`install`], and gives the folder that the entry had.
pub fn uninstall(place: &Place) -> Result<PathBuf> {
    let folder = place.folder()?;
    fs::remove_file(folder.join(SPECIFICATION)).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => format!("no kernel is registered in {}", folder.display()),
        _ => explain("remove", &folder, &error),
    })?;
    // The folder stays if the user has put other files there.
    let _ = fs::remove_dir(&folder);
    Ok(folder)
}

fn explain(action: &str, folder: &Path, error: &io::Error) -> String {
    format!("cannot {action} {}: {}", folder.display(), error.kind())
}
