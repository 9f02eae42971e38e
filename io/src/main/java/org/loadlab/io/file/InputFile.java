package org.loadlab.io.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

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
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;

/**
 * A file, or one entry of a zip archive. Packing is told from the content, never from the name.
 *
 * @param path where the file or the archive is
 * @param entry the entry's name, or empty
 * @param size the bytes of the file or the archive, as stored
 * @param container how its table becomes text, if it is a workbook or Parquet
 */
public record InputFile(String path, String entry, long size, @Nullable Container container)
    implements Serializable {
  private static final int BUFFER = 1 << 16;
  private static final int HEAD = 16;
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  /** Reading that may fail. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Reads. */
    T get() throws IOException;
  }

  /** A file and its first bytes within any gzip, which tell its kind. */
  public record Member(InputFile file, byte[] head) {
    /** Whether they start so. */
    public boolean startsWith(byte[] magic) {
      return head.length >= magic.length
          && Arrays.equals(head, 0, magic.length, magic, 0, magic.length);
    }

    /** Whether it is a zip archive, as a workbook is. */
    public boolean isZip() {
      return startsWith(ZIP);
    }
  }

  /** One that is not known to be a container. */
  public InputFile(String path, String entry, long size) {
    this(path, entry, size, null);
  }

  /** The same file, read as a container. */
  public InputFile as(Container kind) {
    return new InputFile(path, entry, size, kind);
  }

  /**
   * The path of the table that it is all or part of: its own, less a container's extension, or its
   * data set's if it is one of the parts that Spark and the like write.
   */
  public String tableName() {
    return container == null ? name() : container.tableName(this);
  }

  /** How messages and outputs name it. */
  public String name() {
    return JdbcUrl.is(path)
        ? new JdbcUrl(path).toString()
        : entry.isEmpty() ? path : path + "/" + entry;
  }

  /** Runs some reading, and puts this file's name on whatever goes wrong. */
  public <T> T guarded(Reading<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e.at(name());
    } catch (IOException | UncheckedIOException e) {
      Outage.passOn(e);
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

  /** The entries if this is a zip archive, else the file itself. Containers stay as they are. */
  public List<InputFile> unzip() {
    return members().stream().map(Member::file).toList();
  }

  /** As {@link #unzip}, each with its first bytes. */
  public List<Member> members() {
    return guarded(
        () -> {
          Member whole = member(Channels.newInputStream(channel()));
          return whole.isZip() && isPlain() ? ZipEntries.list(whole) : List.of(whole);
        });
  }

  Member member(InputStream stored) throws IOException {
    try (stored;
        InputStream in = gunzipped(new BufferedInputStream(stored, HEAD))) {
      return new Member(this, in.readNBytes(HEAD));
    }
  }

  /** Whether it is text, stored as it is. */
  public boolean isPlain() throws IOException {
    return container == null && isStoredAsItIs();
  }

  /** Whether it is neither gzip nor in an archive. */
  public boolean isStoredAsItIs() throws IOException {
    return entry.isEmpty() && !startsWith(GZIP);
  }

  /** Whether it can be read from the middle. */
  public boolean isSplittable() throws IOException {
    return container == null ? isStoredAsItIs() : container.pieces() > 1;
  }

  /** Into how many parts, each of about some bytes of text, a splittable file is best split. */
  public int parts(long partBytes) {
    return container == null
        ? (int) Math.max(1, (size + partBytes / 2) / partBytes)
        : container.parts(partBytes);
  }

  /** The content, unpacked. That of a container is delimited text. */
  public InputStream open() throws IOException {
    return container == null ? openBytes() : container.open(this, 0, size);
  }

  /**
   * The bytes within any gzip or zip, for reading in any order. Packed ones are first copied to a
   * temporary file, which goes when it is closed.
   */
  public SeekableByteChannel openSeekable() throws IOException {
    if (isStoredAsItIs()) {
      return seekable();
    }
    SeekableByteChannel copy =
        Files.newByteChannel(Files.createTempFile("loadlab-", ""), READ, WRITE, DELETE_ON_CLOSE);
    try (InputStream in = openBytes()) {
      in.transferTo(Channels.newOutputStream(copy));
      return copy.position(0);
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  private InputStream openBytes() throws IOException {
    return gunzipped(
        new BufferedInputStream(
            entry.isEmpty() ? Channels.newInputStream(channel()) : ZipEntries.open(this), BUFFER));
  }

  private InputStream gunzipped(BufferedInputStream stored) throws IOException {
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

  /** The lines of a splittable file that start from one byte up to another. */
  public InputStream openLines(long from, long to) throws IOException {
    if (container != null) {
      return container.open(this, from, to);
    }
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

  /** The SHA-256 of the file as stored, or of the entry's content. A database has none. */
  public String checksum() throws IOException {
    if (JdbcUrl.is(path)) {
      return "";
    }
    return digest(entry.isEmpty() ? Channels.newInputStream(channel()) : ZipEntries.open(this));
  }

  /** The SHA-256 of some bytes of a splittable file. */
  public String checksum(long from, long count) throws IOException {
    return digest(
        BoundedInputStream.builder()
            .setInputStream(Channels.newInputStream(seekable().position(from)))
            .setMaxCount(count)
            .get());
  }

  private static String digest(InputStream in) throws IOException {
    MessageDigest digest = Hashes.sha256();
    try (in) {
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
    return Storage.open(path);
  }

  private boolean startsWith(byte[] magic) throws IOException {
    try (InputStream in = Channels.newInputStream(channel())) {
      return Arrays.equals(in.readNBytes(magic.length), magic);
    }
  }
}
