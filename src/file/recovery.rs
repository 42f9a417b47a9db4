//! Copies of unsaved work, which outlive a crash.
//!
//! Each window has a folder of its own with `network.parkride` and `origin`. It keeps `origin`
//! locked, so a folder whose lock is free belongs to a window that is gone.

use crate::error::Error;
use crate::network::Network;
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

const NETWORK: &str = "network.parkride";
const ORIGIN: &str = "origin";

pub struct Shelf {
    folder: PathBuf,
    /// Holds the path of the file that the work belongs to, if any.
    origin: File,
}

impl Shelf {
    pub fn new(root: &Path) -> Result<Self, Error> {
        let made = || {
            fs::create_dir_all(root)?;
            let folder = tempfile::Builder::new().prefix("work-").tempdir_in(root)?.keep();
            let origin = File::create_new(folder.join(ORIGIN))?;
            origin.lock()?;
            Ok(Self { folder, origin })
        };
        made().map_err(|cause| Error::io("write", root, &cause))
    }

    /// The newest shelf with work that no window holds.
    pub fn abandoned(root: &Path) -> Option<Self> {
        let mut folders = Vec::new();
        for entry in fs::read_dir(root).ok()?.flatten() {
            let folder = entry.path();
            if let Ok(saved_at) = folder.join(NETWORK).metadata().and_then(|file| file.modified()) {
                folders.push((saved_at, folder));
            }
        }
        folders.sort();
        folders.into_iter().rev().find_map(|(_, folder)| {
            let origin = File::options().read(true).write(true).open(folder.join(ORIGIN)).ok()?;
            origin.try_lock().ok().map(|()| Self { folder, origin })
        })
    }

    pub fn network_path(&self) -> PathBuf {
        self.folder.join(NETWORK)
    }

    pub fn origin(&self) -> Option<PathBuf> {
        let mut file = &self.origin;
        let mut text = String::new();
        file.rewind().and_then(|()| file.read_to_string(&mut text)).ok()?;
        (!text.is_empty()).then(|| text.into())
    }

    pub fn store(&self, network: &Network, origin: Option<&Path>) -> Result<(), Error> {
        let mut file = &self.origin;
        let text = origin.and_then(Path::to_str).unwrap_or_default();
        file.set_len(0)
            .and_then(|()| file.rewind())
            .and_then(|()| file.write_all(text.as_bytes()))
            .map_err(|cause| Error::io("write", &self.folder, &cause))?;
        super::save(network, &self.network_path())
    }

    /// A shelf that cannot be cleared is only offered once more.
    pub fn clear(&self) {
        let _ = fs::remove_dir_all(&self.folder);
    }
}
