package org.loadlab.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.ResolveOptions;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;
import org.loadlab.transforms.InputException;

/** Writes files so that each appears whole or not at all. */
public final class OutputFiles {
  /** Writing that may fail. */
  @FunctionalInterface
  public interface Content {
    /** Writes the text. */
    void writeTo(Writer out) throws IOException;
  }

  private OutputFiles() {}

  /** Writes UTF-8 beside the file and renames it. A name that ends in {@code .gz} is packed. */
  public static void write(String path, Content content) {
    writeBytes(
        path,
        stream -> {
          try (Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(
                      path.endsWith(".gz") ? new QuickGzip(stream) : stream, UTF_8),
                  1 << 16)) {
            content.writeTo(out);
          }
        });
  }

  /**
   * Writes beside the file and renames it. An object store too needs that, since an upload that is
   * closed after a fault appears as if it were whole.
   */
  public static void writeBytes(String path, IOConsumer<OutputStream> content) {
    String draft =
        FileSystems.matchNewResource(path, false)
            .getCurrentDirectory()
            .resolve(
                "." + UUID.randomUUID() + ".part",
                ResolveOptions.StandardResolveOptions.RESOLVE_FILE)
            .toString();
    boolean renamed = false;
    try {
      try (OutputStream stream = Storage.create(draft)) {
        content.accept(stream);
      }
      Storage.rename(draft, path);
      renamed = true;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + path + " (" + e.getMessage() + ")", e);
    } finally {
      if (!renamed) {
        delete(draft);
      }
    }
  }

  /** Whether a file is there. A store that does not answer is an {@link Outage}, and no "no". */
  public static boolean exists(String path) {
    try {
      Storage.open(path).close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Moves a file over another. */
  public static void move(String from, String to) {
    try {
      Storage.rename(from, to);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + to + " (" + e.getMessage() + ")", e);
    }
  }

  /** Removes a file or an empty folder, if it is there and can be removed. */
  public static void delete(String path) {
    try {
      Storage.delete(path);
    } catch (IOException | Outage e) {
      // Only tidying is lost, and a fault here must not hide the one being reported.
    }
  }

  /** Removes a folder and all in it, as far as that can be done. */
  public static void deleteFolder(String folder) {
    try {
      if (InputFiles.isRemote(folder)) {
        Storage.list(folder, "").forEach(file -> delete(file.path()));
      } else {
        FileUtils.deleteQuietly(new File(folder));
      }
    } catch (UncheckedIOException e) {
      // As above.
    }
  }

  /** A file's full path; throws {@link InputException} unless it can be written. */
  public static String requireWritableFile(String path) {
    InputFiles.requireFileSystem(path);
    String full = InputFiles.isRemote(path) ? path : new File(path).getAbsolutePath();
    if (path.endsWith("/") || new File(full).isDirectory()) {
      throw new InputException(path, "it is a folder", "Name a file");
    }
    requireWritable(FileSystems.matchNewResource(full, false).getCurrentDirectory().toString());
    return full;
  }

  /** Throws {@link InputException} unless files can be made in a folder. */
  public static void requireWritable(String folder) {
    InputFiles.requireFileSystem(folder);
    String probe = folder.replaceFirst("/?$", "/.") + UUID.randomUUID();
    try {
      write(probe, out -> {});
    } catch (UncheckedIOException | IllegalArgumentException e) {
      Outage.passOn(e);
      if (e instanceof UncheckedIOException full
          && String.valueOf(e.getMessage()).contains("No space left")) {
        throw full;
      }
      throw new InputException(
          folder,
          "files cannot be written there"
              + (InputFiles.isRemote(folder) ? " (" + Storage.reason(e) + ")" : ""),
          "Name a folder that you may write to");
    }
    delete(probe);
  }

  /** Digits pack nearly as well at the lowest level, in a third of the time. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
