//! A new user's empty home folder, and commands run in it.

use crate::terminal::{Terminal, sole_spawner};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_clockstep");

pub struct Home(TempDir);

pub struct Printed {
    pub code: Option<i32>,
    pub out: String,
    pub errors: String,
}

pub fn printed(mut command: Command) -> Printed {
    command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let child = {
        let _sole = sole_spawner();
        command.spawn().unwrap()
    };
    let output = child.wait_with_output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Printed {
        code: output.status.code(),
        out,
        errors,
    }
}

impl Home {
    pub fn new() -> Self {
        // A socket's path must be short.
        Self(tempfile::tempdir_in("/tmp").unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn progress(&self) -> PathBuf {
        self.path().join("data/clockstep/progress.jsonl")
    }

    pub fn write(&self, name: impl AsRef<Path>, text: &str) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    /// A line for the shell, with `clockstep` on its path and nothing else of this user's environment.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new("/bin/sh");
        command
            .args(["-c", line])
            .current_dir(self.path())
            .env_clear();
        command.env(
            "PATH",
            format!(
                "{}:/usr/bin:/bin",
                Path::new(BINARY).parent().unwrap().display()
            ),
        );
        command
            .env("HOME", self.path())
            .env("XDG_DATA_HOME", self.path().join("data"));
        command
            .env("CLOCKSTEP_CLASS_DIR", self.path())
            .envs([("TERM", "xterm"), ("LANG", "C.UTF-8")]);
        command
    }

    pub fn run(&self, line: &str) -> Printed {
        printed(self.command(line))
    }

    /// What a line prints, which must succeed.
    #[track_caller]
    pub fn output(&self, line: &str) -> String {
        let Printed { code, out, errors } = self.run(line);
        assert_eq!(code, Some(0), "`{line}` failed:\n{out}{errors}");
        out
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.output(line)).unwrap()
    }

    pub fn open(&self, line: &str) -> Terminal {
        Terminal::start(self.command(&format!("exec {line}")))
    }
}
