package org.loadlab.io.ledger;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.InputStream;
import java.io.Serializable;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.live.BacktestPromise;
import org.loadlab.transforms.series.Step;

/**
 * A folder that holds every forecast that was issued, one file to an issue.
 *
 * <p>There is no index and no lock. A file's name says which issue it is, and it appears whole, so
 * two jobs at once or a kill leave each issue there once or not at all. Files are packed, so that a
 * copy that was cut short fails its checksum.
 *
 * @param folder its full path, with no slash at the end
 */
public record Ledger(String folder) implements Serializable {
  /** The version of the layout. It rises only when an older reader would misread the folder. */
  public static final int FORMAT_VERSION = 1;

  /** The column that says what stood in for a technique, and why. */
  public static final String BASIS = "basis";

  static final String ENDING = ".csv.gz";

  private static final String MARKER = "ledger.json";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern ISSUE =
      Pattern.compile(".*[/\\\\]issues[/\\\\]([^/\\\\]+)[/\\\\]\\d{8}T\\d{6}Z-(\\w+)\\.csv\\.gz");

  /**
   * The file of one issue.
   *
   * @param sourceFolder the source's name as {@link ForecastTables#fileName} has it
   */
  public record Entry(String sourceFolder, String technique, IssuedFile table) {}

  /** Throws {@link InputException} unless the folder holds a ledger that this release can read. */
  public static Ledger open(String folder) {
    Ledger ledger = at(folder);
    if (!OutputFiles.exists(ledger.marker())) {
      throw new InputException(
          folder,
          "it holds no " + MARKER + ", so no ledger",
          "Name the folder that loadlab forecast --ledger writes to");
    }
    return ledger.checked();
  }

  /** The same for one that is to be added to, which need not be there yet. */
  public static Ledger toAddTo(String folder) {
    Ledger ledger = at(folder);
    OutputFiles.requireWritable(ledger.folder());
    return OutputFiles.exists(ledger.marker()) ? ledger.checked() : ledger;
  }

  private static Ledger at(String folder) {
    InputFiles.requireFileSystem(folder);
    return new Ledger(
        InputFiles.isRemote(folder)
            ? folder.replaceFirst("/$", "")
            : new File(folder).getAbsolutePath());
  }

  private String marker() {
    return folder + "/" + MARKER;
  }

  private Ledger checked() {
    InputFile file = new InputFile(marker(), "", 0);
    int version =
        file.guarded(
            () -> {
              try (InputStream in = file.open()) {
                return new ObjectMapper().readTree(in).path("formatVersion").asInt();
              } catch (JsonProcessingException e) {
                return 0;
              }
            });
    if (version < 1) {
      throw new InputException(
          marker(),
          "it is damaged",
          "Restore it; this release writes {\"formatVersion\": 1} there");
    }
    if (version > FORMAT_VERSION) {
      throw new InputException(
          marker(),
          "its formatVersion is " + version + ", and this Loadlab reads up to " + FORMAT_VERSION,
          "Use the newer Loadlab that wrote it");
    }
    return this;
  }

  /** Whether a cell of {@link #BASIS} says that a technique's forecast is another's. */
  public static boolean isFallback(String basis, String technique) {
    return !basis.isEmpty() && !basis.equals(technique);
  }

  /**
   * Adds an issue, unless it is there already.
   *
   * @param forecasts one source's, with the column {@code issued}. All its columns are kept
   * @param step the technique's own
   * @param backtest the source in the run that chose the technique; null for the stack
   */
  public void add(
      String source,
      String technique,
      Table<?> forecasts,
      Step step,
      @Nullable StoredSource backtest,
      Consumer<String> warn) {
    Instant issued =
        forecasts.texts("issued").stream()
            .distinct()
            .map(time -> OffsetDateTime.parse(time).toInstant())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    if (!OutputFiles.exists(marker())) {
      OutputFiles.write(
          marker(), out -> out.write("{\"formatVersion\": " + FORMAT_VERSION + "}\n"));
    }
    String path =
        folder
            + "/issues/"
            + ForecastTables.fileName(source)
            + "/"
            + STAMP.format(issued)
            + "-"
            + technique
            + ENDING;
    if (OutputFiles.exists(path)) {
      try {
        List<String> recorded = new ArrayList<>();
        LedgerRow.forEach(new InputFile(path, "", 0), row -> recorded.add(row.text("forecast")));
        if (!recorded.equals(forecasts.texts("forecast"))) {
          warn.accept(
              "the ledger already has the issue of "
                  + issued
                  + " with other forecasts, and keeps those");
        }
        return;
      } catch (InputException e) {
        warn.accept(
            "the ledger's file of the issue of " + issued + " was damaged, and is written again");
      }
    }
    if (backtest != null) {
      new PromiseFiles(this, source, technique).add(backtest, issued);
    }
    forecasts
        .column("technique", row -> technique)
        .column("step", row -> step.toString())
        .write(path);
  }

  /** Its issues, each source's in order of time. Throws {@link InputException} if it has none. */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (InputFile file : InputFiles.match(List.of(folder + "/issues/"))) {
      Matcher name = ISSUE.matcher(file.path());
      if (!name.matches()) {
        throw new InputException(
            file.path(),
            "it is not named as an issue is",
            "Move it out of the ledger, and score it with --forecasts");
      }
      entries.add(new Entry(name.group(1), name.group(2), new IssuedFile(file, true)));
    }
    return entries;
  }

  /** What the latest backtest of a technique that it has heard of promised. */
  public BacktestPromise promise(String source, String technique) {
    // Another system's name may hold anything, and is no file's.
    return technique.matches("\\w+")
        ? new PromiseFiles(this, source, technique).read()
        : BacktestPromise.NONE;
  }
}
