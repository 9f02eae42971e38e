package org.loadlab.io.container;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.source.Source;
import org.loadlab.transforms.InputException;

/**
 * Tells workbooks and Parquet files from their first bytes, and says how they and the results of
 * queries become text.
 */
public final class Containers {
  private static final byte[] PARQUET = "PAR1".getBytes(US_ASCII);
  private static final byte[] ENCRYPTED_PARQUET = "PARE".getBytes(US_ASCII);
  private static final byte[] COMPOUND_FILE = HexFormat.of().parseHex("d0cf11e0a1b11ae1");

  private Containers() {}

  /**
   * The file, or the entries of an archive, each of which opens as text. The parts of a data set
   * that have no rows are left out.
   */
  public static List<InputFile> unpack(InputFile packed, Source source) {
    return tables(packed, source).toList();
  }

  /** The first of those, without a look into the others. */
  public static Optional<InputFile> first(InputFile packed, Source source) {
    return tables(packed, source).findFirst();
  }

  private static Stream<InputFile> tables(InputFile packed, Source source) {
    if (JdbcUrl.is(packed.path())) {
      return Stream.of(QueryContainer.of(packed, source));
    }
    if (source.text("query").isPresent()) {
      throw new InputException(
          packed.name(),
          "a query is given, and this is a file",
          "Remove the query, or name a database, as in jdbc:sqlite:FILE");
    }
    return packed.members().stream()
        .map(member -> identify(member, source))
        .filter(file -> !isEmptyPart(file));
  }

  /** Spark writes a part with no rows where a task had none. */
  private static boolean isEmptyPart(InputFile file) {
    return file.container() instanceof ParquetContainer parquet
        && parquet.textBytes() == 0
        && DataSetPaths.isPart(file.name());
  }

  private static InputFile identify(InputFile.Member member, Source source) {
    InputFile file = member.file();
    Source.Decimal decimal = source.get("decimal", Source.Decimal.class).orElse(null);
    return file.guarded(
        () -> {
          if (member.isZip()) {
            String sheet = source.text("sheet").orElse(null);
            return file.as(Damage.caught(() -> SheetContainer.of(file, sheet, decimal)));
          }
          if (member.startsWith(PARQUET) && isBinary(member.head())) {
            return file.as(Damage.caught(() -> ParquetContainer.of(file, decimal)));
          }
          if (member.startsWith(ENCRYPTED_PARQUET) && isBinary(member.head())) {
            throw ParquetFooter.encrypted();
          }
          if (member.startsWith(COMPOUND_FILE)) {
            throw new InputException(
                "it is an old Excel workbook (.xls), or one that needs a password",
                "Save it as .xlsx without a password, or as CSV");
          }
          return file;
        });
  }

  /** A table in text may have a first column named PAR1. */
  private static boolean isBinary(byte[] head) {
    return IntStream.range(0, head.length)
        .anyMatch(i -> head[i] >= 0 && head[i] < ' ' && "\t\r\n".indexOf(head[i]) < 0);
  }
}
