//! gzip and zip, found by content.

use std::io::{self, Cursor, Read};

use flate2::bufread::GzDecoder;
use zip::ZipArchive;

use crate::diagnostic::{Diagnostic, Diagnostics};

pub(super) const GZIP: &[u8] = b"\x1F\x8B";
/// A download is sometimes packed twice; an archive that holds itself must still end.
const MAX_LAYERS: usize = 4;

/// The plain bytes of an input and, if it was packed, the bytes as they came.
pub(super) fn unpack(
    name: &str,
    mut bytes: Vec<u8>,
    max_size: u64,
    diagnostics: &mut Diagnostics,
) -> Option<(Vec<u8>, Option<Vec<u8>>)> {
    let mut archive = None;
    for _ in 0..=MAX_LAYERS {
        let (kind, unpacked) = if bytes.starts_with(GZIP) {
            ("gzip", unpack_gzip(&bytes, max_size))
        } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            ("zip", unpack_zip(name, &bytes, max_size, diagnostics))
        } else if bytes.len() as u64 > max_size {
            diagnostics.push(too_large(name, "is", max_size));
            return None;
        } else {
            return Some((bytes, archive));
        };
        match unpacked {
            Ok(plain) => _ = archive.get_or_insert(std::mem::replace(&mut bytes, plain)),
            Err(error) => {
                let cause = match error.kind() {
                    io::ErrorKind::FileTooLarge => {
                        diagnostics.push(too_large(name, "unpacks to", max_size));
                        return None;
                    }
                    io::ErrorKind::UnexpectedEof => "it is cut short".to_owned(),
                    _ => error.to_string(),
                };
                let message = format!("cannot unpack the {kind} file {name}: {cause}");
                diagnostics.push(Diagnostic::error("bad-archive", message));
                return None;
            }
        }
    }
    let message = format!("{name} is packed more than {MAX_LAYERS} times, which is the limit");
    diagnostics.push(Diagnostic::error("bad-archive", message));
    None
}

fn too_large(name: &str, verb: &str, max_size: u64) -> Diagnostic {
    let message =
        format!("{name} {verb} more than the size limit of {max_size} bytes; --max-size raises it");
    Diagnostic::error("size-limit", message)
}

/// All of a stream, unless it is longer than `limit`.
fn read_up_to(stream: impl Read, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    (stream.take(limit.saturating_add(1))).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(bytes)
}

fn unpack_gzip(packed: &[u8], max_size: u64) -> io::Result<Vec<u8>> {
    let open = || GzipMembers(GzDecoder::new(packed));
    // A stream that grows far more than text does is measured first, without being kept.
    let plausible = (packed.len() as u64 * 20).max(16 << 20).min(max_size);
    match read_up_to(open(), plausible) {
        Err(error) if error.kind() == io::ErrorKind::FileTooLarge && plausible < max_size => {
            let mut stream = open().take(max_size.saturating_add(1));
            if io::copy(&mut stream, &mut io::sink())? > max_size {
                return Err(error);
            }
            read_up_to(open(), max_size)
        }
        result => result,
    }
}

/// The members of a gzip file, joined. Unlike flate2's reader for those, it allows padding.
struct GzipMembers<'a>(GzDecoder<&'a [u8]>);

impl Read for GzipMembers<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            let rest = *self.0.get_ref();
            if count > 0 || buffer.is_empty() || !rest.starts_with(GZIP) {
                return Ok(count);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}

fn unpack_zip(
    name: &str,
    packed: &[u8],
    max_size: u64,
    diagnostics: &mut Diagnostics,
) -> io::Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(packed))
        .map_err(|error| io::Error::other(format!("it is cut short or damaged ({error})")))?;
    let is_file = |path: &&str| {
        let base = path.rsplit(['/', '\\']).next().unwrap_or_default();
        !base.is_empty() && !base.starts_with('.') && !path.starts_with("__MACOSX/")
    };
    let paths = archive.file_names().collect::<Result<Vec<_>, _>>()?;
    let files: Vec<&str> = paths.iter().map(|path| &**path).filter(is_file).collect();
    let chosen = main_member(&files)?;
    if files.len() > 1 {
        let message = format!("{name} holds {} files; only {chosen} is read", files.len());
        diagnostics.push(Diagnostic::warning("archive-members-skipped", message));
    }
    let mut all = zip_names(packed, &archive);
    all.sort_unstable();
    for same in all.chunk_by(|a, b| a == b).filter(|it| it.len() > 1) {
        let (count, member) = (same.len(), String::from_utf8_lossy(same[0]));
        if is_file(&&*member) {
            let message = format!(
                "{name} holds {count} files that are named {member}; all but the last are skipped"
            );
            diagnostics.push(Diagnostic::warning("archive-members-skipped", message));
        }
    }
    let index = paths.iter().take_while(|&path| path != chosen).count();
    let member = archive.by_index(index)?;
    let size = member.size();
    if size > max_size {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    read_up_to(member, size).map_err(|error| match error.kind() {
        io::ErrorKind::FileTooLarge => io::Error::other("it holds more than its directory says"),
        _ => error,
    })
}

/// The name of each entry in the directory of a zip file. The zip crate keeps one of each name.
pub(crate) fn zip_names<'a, R: Read + io::Seek>(
    packed: &'a [u8],
    archive: &ZipArchive<R>,
) -> Vec<&'a [u8]> {
    const HEAD: usize = 46;
    let mut rest = packed.get(archive.central_directory_start() as usize..);
    let entry = || {
        let entry = rest.filter(|it| it.len() >= HEAD && it.starts_with(b"PK\x01\x02"))?;
        let [name, extra, comment] =
            [28, 30, 32].map(|at| usize::from(u16::from_le_bytes([entry[at], entry[at + 1]])));
        rest = entry.get(HEAD + name + extra + comment..);
        entry.get(HEAD..HEAD + name)
    };
    std::iter::from_fn(entry).collect()
}

/// The only file, else the topmost of the name that ISO 10303-21 gives the root, else the only Part 21 file.
fn main_member<'a>(files: &[&'a str]) -> io::Result<&'a str> {
    let only = |endings: &[&str]| {
        let has_ending = |file: &&&str| {
            let file = file.to_ascii_lowercase();
            endings.iter().any(|ending| file.ends_with(ending))
        };
        let mut found = files.iter().filter(has_ending);
        found.next().copied().filter(|_| found.next().is_none())
    };
    let topmost = || {
        let depth = |file: &str| {
            let mut parts = file.rsplit(['/', '\\']).filter(|&part| part != ".");
            let is_root = parts.next()?.eq_ignore_ascii_case("ISO-10303.p21");
            is_root.then(|| parts.count())
        };
        let least = files.iter().filter_map(|file| depth(file)).min()?;
        let mut found = files.iter().filter(|file| depth(file) == Some(least));
        found.next().copied().filter(|_| found.next().is_none())
    };
    let chosen = only(&[""])
        .or_else(topmost)
        .or_else(|| only(&["iso-10303.p21"]))
        .or_else(|| only(&[".stp", ".step", ".p21"]));
    chosen.ok_or_else(|| match files {
        [] => io::Error::other("it holds no file"),
        _ => io::Error::other(format!(
            "it holds {} files, such as {}; unpack it and name one",
            files.len(),
            files[..files.len().min(3)].join(", ")
        )),
    })
}
