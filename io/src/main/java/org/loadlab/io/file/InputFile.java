package org.loadlab.io.file;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;

/**
 * A file, or one entry of a zip archive. Packing is told from the content, never from the name.
 *
 * @param path where the file or the archive is
 * @param entry the entry's name, or empty
 * @param size the bytes of the file or the archive, as stored
 */
public record InputFile(String path, String entry, long size) implements Serializable {
  private static final int BUFFER = 1 << 16;
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  /** Reading that may fail. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Reads. */
    T get() throws IOException;
  }

  /** How messages and outputs name it. */
  public String name() {
    return entry.isEmpty() ? path : path + "/" + entry;
  }

  /** Runs some reading, and puts this file's name on whatever goes wrong. */
  public <T> T guarded(Reading<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e.at(name());
    } catch (IOException | UncheckedIOException e) {
      Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
      throw cause instanceof FileNotFoundException || cause instanceof FileSystemException
          ? new InputException(
              name(), "it cannot be opened", "Check that it is there and may be read")
          : new InputException(
              name(),
              "it is cut short or damaged"
                  + (cause == null || cause.getMessage() == null
                      ? ""
                      : " (" + cause.getMessage() + ")"),
              "Download or export it again");
    }
  }

  /** The entries if this is a zip archive, else the file itself. */
  public List<InputFile> unzip() {
    return guarded(() -> startsWith(ZIP) ? ZipEntries.list(this) : List.of(this));
  }

  /** Whether it can be read from the middle. */
  public boolean isPlain() throws IOException {
    return entry.isEmpty() && !startsWith(GZIP);
  }

  /** The content, unpacked. */
  public InputStream open() throws IOException {
    BufferedInputStream stored =
        new BufferedInputStream(
            entry.isEmpty() ? Channels.newInputStream(channel()) : ZipEntries.open(this), BUFFER);
    stored.mark(GZIP.length);
    boolean gzip = Arrays.equals(stored.readNBytes(GZIP.length), GZIP);
    stored.reset();
    return gzip
        ? new Capped(
            GzipCompressorInputStream.builder()
                .setInputStream(stored)
                .setDecompressConcatenated(true)
                .get(),
            Limits.mostUnpacked(size))
        : stored;
  }

  /** The lines of a plain file that start from one byte up to another. */
  public InputStream openLines(long from, long to) throws IOException {
    SeekableByteChannel channel = seekable();
    long start = lineStart(channel, from);
    long end = lineStart(channel, to);
    return BoundedInputStream.builder()
        .setInputStream(Channels.newInputStream(channel.position(start)))
        .setMaxCount(end - start)
        .get();
  }

  private long lineStart(SeekableByteChannel channel, long position) throws IOException {
    if (position == 0 || position >= size) {
      return Math.min(position, size);
    }
    ByteBuffer buffer = ByteBuffer.allocate(4096);
    long at = position - 1;
    channel.position(at);
    while (channel.read(buffer.clear()) >= 0) {
      for (buffer.flip(); buffer.hasRemaining(); ) {
        at++;
        if (buffer.get() == '\n') {
          return at;
        }
      }
    }
    return size;
  }

  /** The SHA-256 of the file as stored, or of the entry's content. */
  public String checksum() throws IOException {
    MessageDigest digest = Hashes.sha256();
    try (InputStream in =
        entry.isEmpty() ? Channels.newInputStream(channel()) : ZipEntries.open(this)) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  SeekableByteChannel seekable() throws IOException {
    ReadableByteChannel channel = channel();
    if (channel instanceof SeekableByteChannel seekable) {
      return seekable;
    }
    channel.close();
    throw new InputException(
        "its file system cannot read from the middle of a file", "Store it as gzip");
  }

  private ReadableByteChannel channel() throws IOException {
    return FileSystems.open(FileSystems.matchNewResource(path, false));
  }

  private boolean startsWith(byte[] magic) throws IOException {
    try (InputStream in = Channels.newInputStream(channel())) {
      return Arrays.equals(in.readNBytes(magic.length), magic);
    }
  }
}
