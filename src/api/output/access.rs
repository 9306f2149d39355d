//! Gives a file that replaces another the same owner, mode and access control list.

use std::fs::File;
use std::io;

/// Nobody gains access. `new` starts as its owner's alone.
pub(super) fn keep_access(old: &File, new: &File) -> io::Result<()> {
    let metadata = old.metadata()?;
    #[cfg(not(unix))]
    let permissions = metadata.permissions();
    #[cfg(unix)]
    let permissions = {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
        // Each works only where the system lets this user give a file away.
        let _ = fchown(new, None, Some(metadata.gid()));
        let _ = fchown(new, Some(metadata.uid()), None);
        let mut mode = metadata.mode();
        if new.metadata()?.gid() != metadata.gid() {
            // Another group gets no more than everybody has.
            mode &= !0o070 | (mode & 0o007) << 3;
        }
        std::fs::Permissions::from_mode(mode)
    };
    #[cfg(target_os = "linux")]
    copy_attributes(old, new)?;
    if new.metadata()?.permissions() != permissions {
        new.set_permissions(permissions)?;
    }
    Ok(())
}

/// Linux keeps access control lists and security labels in extended attributes.
#[cfg(target_os = "linux")]
fn copy_attributes(old: &File, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};

    const ACL: &[u8] = b"system.posix_acl_access";
    /// The kernel's limit on a value, and on the list of names.
    const ROOM: usize = 64 << 10;

    // One that the folder has handed down.
    let _ = fremovexattr(new, ACL);
    let (mut names, mut value) = (vec![0; ROOM], vec![0; ROOM]);
    let length = flistxattr(old, &mut names[..]).unwrap_or(0);
    // These vouch for the old content.
    let stale: [&[u8]; 3] = [b"security.capability", b"security.ima", b"security.evm"];
    let names = names[..length].split(|&byte| byte == 0);
    for name in names.filter(|name| !name.is_empty() && !stale.contains(name)) {
        let copied = fgetxattr(old, name, &mut value[..])
            .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
        // Without its list, the mode's mask would become the group's rights.
        if name == ACL {
            copied?;
        }
    }
    Ok(())
}
