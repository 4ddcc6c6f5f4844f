//! Writes files without leaving them half written, or losing their links, owner or permissions.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

const MAX_LINK_HOPS: usize = 40;

/// Replaces the file's contents, in one step where it can. Follows a symbolic link, keeps the
/// permissions, the access list, the owner and any hard links, and refuses a file that is read-only.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = match follow_links(path) {
        Destination::File(target) => target,
        // Reopening a redirected stream's file would write at the wrong position in the file.
        Destination::Stream(name) if name.ends_with("1") => return flushed(io::stdout(), bytes),
        Destination::Stream(name) if name.ends_with("2") => return flushed(io::stderr(), bytes),
        Destination::Stream(name) => {
            return flushed(File::options().append(true).open(name)?, bytes);
        }
    };
    let Ok(metadata) = fs::metadata(&target) else {
        return staged(&target, bytes)?.persist(target).map(drop).map_err(|error| error.error);
    };
    if !metadata.is_file() {
        // A device or a pipe must be written to, not replaced.
        return fs::write(target, bytes);
    }
    let file = open_for_change(&target)?;
    let is_replaced =
        twin_of(&target, &metadata, bytes).is_ok_and(|twin| twin.persist(&target).is_ok());
    if is_replaced { Ok(()) } else { overwrite(file, bytes) }
}

/// Refuses a file that is read-only.
pub fn remove(path: &Path) -> io::Result<()> {
    open_for_change(path)?;
    fs::remove_file(path)
}

enum Destination {
    File(PathBuf),
    /// An open file descriptor, such as `/dev/fd/1`, to which `/dev/stdout` leads.
    Stream(PathBuf),
}

fn follow_links(path: &Path) -> Destination {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINK_HOPS {
        if target.starts_with("/dev/fd") || target.starts_with("/proc/self/fd") {
            return Destination::Stream(target);
        }
        let Ok(link) = fs::read_link(&target) else { break };
        target = target.with_file_name("").join(link);
    }
    Destination::File(target)
}

fn flushed(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes)?;
    stream.flush()
}

/// Checks the read-only flag itself, since the system would let `root` write to any file.
fn open_for_change(path: &Path) -> io::Result<File> {
    if fs::metadata(path)?.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().read(true).write(true).open(path)
}

/// A temporary file that can replace `target` unnoticed. Fails if `target` has hard links, if the
/// folder is read-only, or if the owner, the permissions or the attributes would change.
fn twin_of(
    target: &Path,
    metadata: &Metadata,
    bytes: &[u8],
) -> io::Result<tempfile::NamedTempFile> {
    let twin = staged(target, bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if metadata.nlink() > 1 {
            return Err(io::ErrorKind::TooManyLinks.into());
        }
        fchown(twin.as_file(), Some(metadata.uid()), Some(metadata.gid()))?;
    }
    twin.as_file().set_permissions(metadata.permissions())?;
    if attributes(twin.path())? != attributes(target)? {
        return Err(io::ErrorKind::Unsupported.into());
    }
    Ok(twin)
}

/// The extended attributes, among which Linux keeps a file's access list.
#[cfg(target_os = "linux")]
fn attributes(path: &Path) -> io::Result<Vec<(Vec<u8>, Vec<u8>)>> {
    /// The kernel allows no longer list of names, and no longer value.
    const MAX_BYTES: usize = 64 << 10;
    let mut buffer = vec![0; MAX_BYTES];
    let length = match rustix::fs::listxattr(path, &mut buffer[..]) {
        Err(rustix::io::Errno::NOTSUP) => 0,
        length => length?,
    };
    let (names, mut all) = (buffer[..length].to_vec(), Vec::new());
    for name in names.split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let length = rustix::fs::getxattr(path, name, &mut buffer[..])?;
        all.push((name.to_vec(), buffer[..length].to_vec()));
    }
    all.sort();
    Ok(all)
}

/// Other systems keep access lists where we cannot see them, so there a file is never replaced.
#[cfg(not(target_os = "linux"))]
fn attributes(_: &Path) -> io::Result<Vec<(Vec<u8>, Vec<u8>)>> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Writes into the file itself. If that fails, as on a full disk, the old contents are put back.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    // Growing is what can fail, so it is done while the old contents are still whole.
    if let Err(error) = file.write_all(bytes.get(old.len()..).unwrap_or_default()) {
        file.set_len(old.len() as u64)?;
        return Err(error);
    }
    let mut put = |contents: &[u8]| {
        file.seek(SeekFrom::Start(0))?;
        file.write_all(contents)?;
        file.set_len(contents.len() as u64)?;
        file.sync_all()
    };
    put(bytes).or_else(|error| put(&old).and(Err(error)))
}

/// As `write_atomically`, into a folder that is made if it is missing.
pub fn write_with_folder(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    write_atomically(path, bytes)
}

/// Puts a new file at the path. If the path was a link, the linked file keeps its old contents.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if !path.exists() {
        return write_with_folder(path, bytes);
    }
    open_for_change(path)?;
    staged(path, bytes)?.persist(path).map(drop).map_err(|error| error.error)
}

/// Creates the file in one step, but never overwrites. Returns false if a file with that name and
/// different contents already exists.
pub fn write_new(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    match staged(path, bytes)?.persist_noclobber(path).map_err(|error| error.error) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            Ok(fs::read(path).is_ok_and(|it| it == bytes))
        }
        result => result.map(|_| true),
    }
}

/// A temporary file with these contents, beside `target`.
fn staged(target: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let folder = target.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".microc-").make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}
