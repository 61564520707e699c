//! Running the binary in a folder of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, process, thread};

/// What a finished run left behind.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    /// With each byte that is not UTF-8 spelled `\xNN`.
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// The output of a run that must have succeeded without a message.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""), "{self:?}");
        self.stdout
    }

    /// The message of a run that must have failed without output.
    #[track_caller]
    pub fn error(self) -> String {
        assert_eq!((self.status, self.stdout.as_str()), (2, ""), "{self:?}");
        self.stderr
    }
}

/// Runs `tabrex` with `stdin` as its input.
pub fn tabrex(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    finish(command(args), stdin.as_ref())
}

/// `tabrex` with its three streams piped.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tabrex"));
    command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn finish(mut command: Command, stdin: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The child is free to exit before it has read everything.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("killed by a signal"),
        stdout: spell(&output.stdout),
        stderr: spell(&output.stderr),
    }
}

fn spell(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
        .collect()
}

/// A scratch folder, removed on drop.
pub struct Folder(PathBuf);

impl Folder {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "cli-{}-{}",
            process::id(),
            COUNT.fetch_add(1, Ordering::Relaxed)
        );
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Runs `tabrex` inside the folder.
    pub fn tabrex(&self, args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
        let mut command = command(args);
        command.current_dir(&self.0);
        finish(command, stdin.as_ref())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// A UTF-8 text with LF endings, in each form that must give the same answers.
pub fn saved_forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = clean.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{clean}");
    vec![
        ("clean", clean.into()),
        ("no final newline", clean.strip_suffix('\n').unwrap().into()),
        ("CRLF", crlf.clone().into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        (
            "UTF-16LE and CRLF",
            utf16(&format!("\u{FEFF}{crlf}"), u16::to_le_bytes),
        ),
        ("UTF-16LE without a mark", utf16(clean, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(clean, u16::to_be_bytes)),
    ]
}

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// The one message of a run, which `-s` must silence without changing anything else.
#[track_caller]
pub fn warning(folder: &Folder, args: &[&str], stdin: impl AsRef<[u8]>) -> String {
    let loud = folder.tabrex(args, &stdin);
    let silent = folder.tabrex(&[args, &["-s"]].concat(), &stdin);
    assert_eq!(loud.stderr.lines().count(), 1, "{args:?}: {loud:?}");
    assert_eq!(
        (silent.status, silent.stdout, silent.stderr),
        (loud.status, loud.stdout, String::new()),
        "{args:?}"
    );
    assert!(loud.status < 2, "{args:?}: {}", loud.stderr);
    loud.stderr
}

#[track_caller]
pub fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "no {part:?} in {message:?}");
    }
}

/// Runs `tabrex grep` with `stdin` as its input.
pub fn grep(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    tabrex(&[&["grep"], args].concat(), stdin)
}
