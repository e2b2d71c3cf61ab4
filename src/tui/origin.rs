//! Where an open lesson came from, and noticing when its file is saved.

use super::terminal;
use crate::lesson::{Source, catalog};
use anyhow::{Context, Result};
use notify::event::{AccessKind, AccessMode};
use notify::{EventKind, RecursiveMode, Watcher};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Shipped(&'static str),
    File(PathBuf),
    /// Standard input, a presenter or a search: nothing to go back to.
    Passing,
}

impl Origin {
    pub fn read(&self) -> Result<Source> {
        match self {
            Self::Shipped(id) => catalog::lesson(id).context("no such lesson"),
            Self::File(path) => Source::from_file(path),
            Self::Passing => Source::from_reader("standard input", std::io::stdin()),
        }
    }

    /// The name under which progress in it is stored.
    pub fn key(&self) -> Option<String> {
        match self {
            Self::Shipped(id) => Some((*id).into()),
            Self::File(path) => Some(path.canonicalize().ok()?.to_string_lossy().into()),
            Self::Passing => None,
        }
    }

    /// A file that can be read again. A pipe cannot.
    pub fn file(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path.as_path()).filter(|path| path.is_file()) } else { None }
    }
}

pub struct Watch {
    _watcher: notify::RecommendedWatcher,
    changed: Arc<AtomicBool>,
}

impl Watch {
    /// Watches the folder, since many editors save by replacing the file.
    pub fn new(path: &Path) -> Result<Self> {
        let (path, changed) = (path.canonicalize()?, Arc::<AtomicBool>::default());
        let (name, flag) = (path.file_name().map(ToOwned::to_owned), Arc::clone(&changed));
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            let Ok(event) = event else { return };
            let is_write = !event.kind.is_access()
                || event.kind == EventKind::Access(AccessKind::Close(AccessMode::Write));
            if is_write
                && event.paths.iter().any(|path| path.file_name() == name.as_deref())
                && !flag.swap(true, SeqCst)
            {
                terminal::wake();
            }
        })?;
        watcher.watch(path.parent().unwrap_or(&path), RecursiveMode::NonRecursive)?;
        Ok(Self { _watcher: watcher, changed })
    }

    pub fn take_change(&self) -> bool {
        self.changed.swap(false, SeqCst)
    }
}
