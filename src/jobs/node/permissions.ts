// A result takes an earlier file's name by a rename, which heeds none of that file's permissions.
import { accessSync, chmodSync, chownSync, constants, statSync, type Stats } from 'node:fs';
import { JobError } from '../failure';

const [PERMISSION_BITS, WRITE_BITS] = [0o777, 0o222];

function earlierFile(path: string): Stats | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats : undefined;
  } catch {
    // Writing will say what is wrong with the path.
    return undefined;
  }
}

function succeeds(call: () => void): boolean {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}

/** The bits count too, since the system lets an administrator write to anything. */
export function refuseReadOnly(path: string): void {
  const earlier = earlierFile(path);
  if (!earlier || (earlier.mode & WRITE_BITS && succeeds(() => accessSync(path, constants.W_OK)))) return;
  throw new JobError({
    kind: 'system',
    message: `Cannot write ${path}: it is read-only. Choose another name, or make it writable.`,
  });
}

/** Gives `partial` the mode and owner of the file that it will replace, as far as the file system allows. */
export function inheritPermissions(partial: string, path: string): void {
  const earlier = earlierFile(path);
  if (!earlier) return;
  // Only an administrator may give a file away, but a member of its group may keep that.
  if (!succeeds(() => chownSync(partial, earlier.uid, earlier.gid)))
    succeeds(() => chownSync(partial, -1, earlier.gid));
  succeeds(() => chmodSync(partial, earlier.mode & PERMISSION_BITS));
}
