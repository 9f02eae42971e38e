package org.loadlab.io.file;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.commons.io.function.IORunnable;

/**
 * Beam's file systems, with faults of one kind on all of them. An object store's client throws its
 * own unchecked exceptions. Here a missing file is a {@link FileNotFoundException}, a store that
 * does not answer an {@link Outage}, and any other refusal an {@link IOException}.
 */
public final class Storage {
  /** A file, and when it was last written, in milliseconds since 1970; 0 if that is not known. */
  public record Listed(String path, long size, long written) {}

  private Storage() {}

  /** Opens a file. */
  public static ReadableByteChannel open(String path) throws IOException {
    if (!InputFiles.isRemote(path)) {
      return FileSystems.open(file(path));
    }
    try {
      ReadableByteChannel channel = call(path, () -> FileSystems.open(file(path)));
      return channel instanceof SeekableByteChannel seekable
          ? new RemoteChannel(path, seekable)
          : channel;
    } catch (IOException e) {
      throw match(path).isEmpty() ? new FileNotFoundException(path) : e;
    }
  }

  /** The files that a glob on a remote file system matches. */
  public static List<Listed> match(String glob) throws IOException {
    return call(glob, () -> FileSystems.match(glob, EmptyMatchTreatment.ALLOW).metadata()).stream()
        .map(
            found ->
                new Listed(
                    found.resourceId().toString(), found.sizeBytes(), found.lastModifiedMillis()))
        .toList();
  }

  /**
   * The files in a folder and below it whose names there start so, hidden ones too, in order of
   * path.
   */
  public static List<Listed> list(String folder, String start) {
    Confinement.requirePath(folder);
    try {
      Stream<Listed> found =
          InputFiles.isRemote(folder)
              ? match(folder + "/" + start + "**").stream()
                  .filter(file -> !file.path().endsWith("/"))
              : below(new File(folder), start);
      return found.sorted(Comparator.comparing(Listed::path)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot list " + folder + " (" + e.getMessage() + ")", e);
    }
  }

  // Beam would take the brackets in a folder such as "exports [old]" for a pattern.
  private static Stream<Listed> below(File folder, String start) {
    return Stream.ofNullable(folder.listFiles((parent, name) -> name.startsWith(start)))
        .flatMap(Arrays::stream)
        .flatMap(
            file ->
                Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)
                    ? below(file, "")
                    : Stream.of(
                        new Listed(
                            file.getPath().replace(File.separatorChar, '/'),
                            file.length(),
                            file.lastModified())));
  }

  /** The stream may be closed twice, which an upload may not. */
  static OutputStream create(String path) throws IOException {
    WritableByteChannel channel = call(path, () -> FileSystems.create(file(path), "text/plain"));
    return Channels.newOutputStream(
        new WritableByteChannel() {
          private boolean open = true;

          @Override
          public int write(ByteBuffer bytes) throws IOException {
            return call(path, () -> channel.write(bytes));
          }

          @Override
          public boolean isOpen() {
            return open;
          }

          @Override
          public void close() throws IOException {
            if (open) {
              open = false;
              run(path, channel::close);
            }
          }
        });
  }

  /** In an object store this is a copy, which appears whole, and then a removal. */
  static void rename(String from, String to) throws IOException {
    run(to, () -> FileSystems.rename(List.of(file(from)), List.of(file(to))));
  }

  static void delete(String path) throws IOException {
    // Told to ignore missing files, Beam takes a missing name for a glob and walks its folder.
    run(
        path,
        () -> FileSystems.delete(List.of(FileSystems.matchNewResource(path, path.endsWith("/")))));
  }

  private static ResourceId file(String path) {
    Confinement.requirePath(path);
    return FileSystems.matchNewResource(path, false);
  }

  private static void run(String path, IORunnable action) throws IOException {
    call(
        path,
        () -> {
          action.run();
          return true;
        });
  }

  private static <T> T call(String path, InputFile.Reading<T> action) throws IOException {
    if (!InputFiles.isRemote(path)) {
      return action.get();
    }
    try {
      return action.get();
    } catch (IOException | RuntimeException e) {
      if (Outage.causes(e).stream().anyMatch(Storage::isOfTheNetwork)) {
        // The name of a hidden draft would tell the user nothing.
        throw new Outage(path.replaceFirst("/\\.[^/]*$", "/"), reason(e));
      }
      throw new IOException(reason(e));
    }
  }

  private static boolean isOfTheNetwork(Throwable fault) {
    return fault instanceof SocketException
        || fault instanceof UnknownHostException
        || fault instanceof InterruptedIOException;
  }

  /** What the innermost cause says, which is the one without a list of class names. */
  static String reason(Throwable fault) {
    List<Throwable> causes = Outage.causes(fault);
    Throwable root = causes.get(causes.size() - 1);
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}
