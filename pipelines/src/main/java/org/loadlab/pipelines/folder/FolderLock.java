package org.loadlab.pipelines.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.loadlab.io.file.Confinement;
import org.loadlab.transforms.InputException;

/**
 * Keeps other processes from writing to a folder. The system lets go of it if this one is killed.
 */
final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel to a file would free this process's lock on it, so those held are
   * remembered.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Throws {@link InputException} if another run has the folder. */
  static FolderLock take(Path folder) {
    try {
      Path file = folder.toRealPath().resolve(".lock");
      Confinement.requirePath(file.toString());
      if (HELD.add(file)) {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // A holder marks the file before it lets go, so that a lock on one that it has removed is
        // seen to be void.
        if (channel.tryLock() != null && (channel.size() == 0 || Files.exists(file))) {
          return new FolderLock(file, channel.truncate(0));
        }
        channel.close();
        HELD.remove(file);
      }
      throw new InputException(
          folder.toString(),
          "another run is writing there",
          "Wait for it, or name another folder with --out");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot lock " + folder + " (" + e.getMessage() + ")", e);
    }
  }

  @Override
  public void close() {
    try (channel) {
      if (channel.isOpen()) {
        HELD.remove(file);
        Files.deleteIfExists(file);
        channel.write(ByteBuffer.allocate(1));
      }
    } catch (IOException e) {
      // The lock goes with the channel, whatever becomes of the file.
    }
  }
}
