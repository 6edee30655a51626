//! The user's cache folder: shelves of entries that appear whole or not at all, and that show when they are damaged.
//!
//! An entry is a folder of files and a seal that lists their sizes, times and digests. Whoever uses an entry holds a
//! shared lock on the seal, which keeps it from being pruned.

use super::Error;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use tempfile::TempDir;

const SEAL: &str = "seal";
/// How long an unsealed folder may be someone's work in progress.
const ABANDONED_AFTER: Duration = Duration::from_secs(60 * 60);

/// A name for whatever `contents` determines.
pub fn key(contents: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    contents.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// A file's size and modification time: a cheap sign that it has not changed.
pub fn stamp(path: &Path) -> Option<String> {
    let metadata = fs::metadata(path).ok()?;
    Some(format!("{}@{}", metadata.len(), metadata.modified().ok()?.duration_since(UNIX_EPOCH).ok()?.as_nanos()))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scrutiny {
    /// Believes a file whose stamp is unchanged.
    Quick,
    Thorough,
}

pub struct Cache {
    root: PathBuf,
}

impl Cache {
    pub fn locate() -> Result<Cache, Error> {
        let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
        let shared = || {
            let named = variable(if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_CACHE_HOME" });
            named.filter(|path| path.is_absolute()).or_else(|| Some(std::env::home_dir()?.join(in_home)))
        };
        let root = variable("NICOLOG_CACHE_DIR").or_else(|| Some(shared()?.join("nicolog")));
        let root = root.and_then(|root| std::path::absolute(root).ok());
        Ok(Cache { root: root.ok_or(Error::NoCacheFolder)? })
    }

    pub fn shelf(&self, name: &str) -> Shelf {
        Shelf { folder: self.root.join(name) }
    }

    pub fn unwritable(&self, cause: io::Error) -> Error {
        Error::UnwritableCache(self.root.clone(), cause)
    }
}

pub struct Shelf {
    pub folder: PathBuf,
}

pub struct Entry {
    pub folder: PathBuf,
    _in_use: File,
}

impl Shelf {
    /// The entry of this name, if it is there and sound.
    pub fn open(&self, key: &str, scrutiny: Scrutiny) -> Option<Entry> {
        let folder = self.folder.join(key);
        let mut seal = File::open(folder.join(SEAL)).ok()?;
        // A file system without locks, or a read-only cache, loses only the ordering and safety of pruning.
        let _ = seal.lock_shared();
        let _ = seal.set_modified(SystemTime::now());
        let mut text = String::new();
        seal.read_to_string(&mut text).ok()?;
        let (checksum, listing) = text.split_once('\n')?;
        let is_sound = checksum == self::key(listing) && listing.lines().all(|line| is_intact(&folder, line, scrutiny));
        is_sound.then_some(Entry { folder, _in_use: seal })
    }

    /// A folder to fill and then [`publish`](Self::publish).
    pub fn draft(&self) -> io::Result<TempDir> {
        fs::create_dir_all(&self.folder)?;
        tempfile::Builder::new().prefix("draft-").tempdir_in(&self.folder)
    }

    /// Makes `draft` the entry for `key`, unless another process has just made a sound one.
    pub fn publish(&self, key: &str, draft: TempDir) -> io::Result<Entry> {
        seal(draft.path())?;
        let _publishing = self.lock("publishing", || ())?;
        if let Some(entry) = self.open(key, Scrutiny::Thorough) {
            return Ok(entry);
        }
        remove(&self.folder.join(key))?;
        fs::rename(draft.path(), self.folder.join(key))?;
        self.open(key, Scrutiny::Quick).ok_or_else(|| io::Error::other("files changed as they were written"))
    }

    /// Takes an exclusive lock, which the system releases however this process ends.
    pub fn lock(&self, name: &str, before_waiting: impl FnOnce()) -> io::Result<File> {
        fs::create_dir_all(&self.folder)?;
        let file = File::create(self.folder.join(name).with_extension("lock"))?;
        if let Err(fs::TryLockError::WouldBlock) = file.try_lock() {
            before_waiting();
            file.lock()?;
        }
        Ok(file)
    }

    /// Removes abandoned drafts, and idle entries other than the `keep` most recently used.
    pub fn prune(&self, keep: usize) {
        let age = |path: &Path| Some(fs::metadata(path).ok()?.modified().ok()?.elapsed().unwrap_or_default());
        let mut entries = Vec::new();
        for folder in self.folders() {
            match age(&folder.join(SEAL)) {
                Some(age) => entries.push((age, folder)),
                None if age(&folder) > Some(ABANDONED_AFTER) => drop(remove(&folder)),
                None => {}
            }
        }
        entries.sort();
        for (_, folder) in entries.iter().skip(keep) {
            if let Ok(seal) = File::open(folder.join(SEAL))
                && seal.try_lock().is_ok()
            {
                let _ = remove(folder);
            }
        }
    }

    /// The folders that we made, known by their names: the cache may have been put among other files.
    pub fn folders(&self) -> impl Iterator<Item = PathBuf> {
        let is_ours = |name: &str| {
            name.starts_with("draft-") || name.len() == 16 && name.bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        entries.filter(move |entry| entry.file_name().to_str().is_some_and(is_ours)).map(|entry| entry.path())
    }
}

/// Removes whatever is at `path`.
pub fn remove(path: &Path) -> io::Result<()> {
    match fs::symlink_metadata(path) {
        Ok(metadata) if metadata.is_dir() => fs::remove_dir_all(path),
        Ok(_) => fs::remove_file(path),
        Err(_) => Ok(()),
    }
}

fn seal(folder: &Path) -> io::Result<()> {
    let mut listing = String::new();
    for file in fs::read_dir(folder)? {
        let file = file?;
        let (stamp, digest) = (stamp(&file.path()).unwrap_or_default(), key(fs::read(file.path())?));
        listing += &format!("{stamp} {digest} {}\n", file.file_name().to_string_lossy());
    }
    fs::write(folder.join(SEAL), format!("{}\n{listing}", key(&listing)))
}

fn is_intact(folder: &Path, line: &str, scrutiny: Scrutiny) -> bool {
    let [old_stamp, digest, name] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { return false };
    let file = folder.join(name);
    scrutiny == Scrutiny::Quick && stamp(&file).as_deref() == Some(old_stamp)
        || fs::read(file).is_ok_and(|contents| key(contents) == digest)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shelf() -> (TempDir, Shelf) {
        let root = TempDir::new().unwrap();
        let folder = root.path().join("shelf");
        (root, Shelf { folder })
    }

    fn publish(shelf: &Shelf, key: &str, contents: &str) -> Entry {
        let draft = shelf.draft().unwrap();
        fs::write(draft.path().join("a file"), contents).unwrap();
        shelf.publish(key, draft).unwrap()
    }

    #[test]
    fn the_first_sound_entry_stays_and_a_damaged_one_is_replaced() {
        let (_root, shelf) = shelf();
        let file = publish(&shelf, &key(0), "first").folder.join("a file");
        publish(&shelf, &key(0), "second");
        assert_eq!(fs::read_to_string(&file).unwrap(), "first");
        fs::write(&file, "fir").unwrap();
        assert!(shelf.open(&key(0), Scrutiny::Quick).is_none());
        publish(&shelf, &key(0), "third");
        assert_eq!(fs::read_to_string(&file).unwrap(), "third");
    }

    #[test]
    fn a_thorough_look_finds_damage_that_kept_the_stamp() {
        let (_root, shelf) = shelf();
        let file = publish(&shelf, &key(0), "right").folder.join("a file");
        let time = fs::metadata(&file).unwrap().modified().unwrap();
        fs::write(&file, "wrong").unwrap();
        File::options().write(true).open(&file).unwrap().set_modified(time).unwrap();
        assert!(shelf.open(&key(0), Scrutiny::Quick).is_some());
        assert!(shelf.open(&key(0), Scrutiny::Thorough).is_none());
    }

    #[test]
    fn pruning_spares_entries_in_use_and_drafts() {
        let (_root, shelf) = shelf();
        let in_use = publish(&shelf, &key(0), "");
        let idle = publish(&shelf, &key(1), "").folder;
        let draft = shelf.draft().unwrap();
        shelf.prune(0);
        assert!(in_use.folder.exists() && draft.path().exists() && !idle.exists());
    }
}
