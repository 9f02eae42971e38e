package org.loadlab.io.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.loadlab.io.container.Containers;
import org.loadlab.io.file.Container;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.Numbers;
import org.loadlab.io.text.Sample;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Internal;

/** Roughly how many readings some files hold, from their sizes and the first lines of one. */
@Internal
public final class ReadingsEstimate {
  /** No usual file holds more to a stored byte. */
  private static final int MOST_TO_A_BYTE = 20;

  private ReadingsEstimate() {}

  /**
   * The estimate. It is 0 for a query, for files that cannot be read, and for those that are too
   * small to hold some number of readings, which are not opened.
   */
  public static long of(Source source, long least) {
    try {
      List<InputFile> files =
          InputFiles.matchTables(source.paths()).stream()
              .filter(file -> !JdbcUrl.is(file.path()))
              .toList();
      long bytes = files.stream().mapToLong(InputFile::size).sum();
      if (bytes == 0 || bytes * MOST_TO_A_BYTE < least) {
        return 0;
      }
      InputFile largest = Collections.max(files, Comparator.comparingLong(InputFile::size));
      return Containers.first(largest, source)
          .map(file -> (long) (bytes * file.guarded(() -> toAByte(file, source))))
          .orElse(0L);
    } catch (InputException | UncheckedIOException e) {
      // Reading them meets the same fault, and knows better what to say of it.
      return 0;
    }
  }

  private static double toAByte(InputFile file, Source source) throws IOException {
    Sample sample = Sample.of(file, source.get("encoding", Charset.class).orElse(null));
    // Of a row's numbers one may be its meter, and any row has a reading.
    long readings =
        sample.lines().stream()
            .mapToLong(
                line -> Math.max(1, line.cells().stream().filter(Numbers::isNumber).count() - 1))
            .sum();
    Container container = file.container();
    if (container != null && container.cells() > 0) {
      long cells = sample.lines().stream().mapToLong(line -> line.cells().size()).sum();
      return (double) container.cells() / file.size() * readings / cells;
    }
    return (file.isPlain() ? 1.0 : FilePart.USUAL_PACKING) * readings / sample.text().length();
  }
}
