package org.loadlab.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.analyse.Transfer;
import org.loadlab.transforms.compare.Twins;

/**
 * The analysis tables and the page of some sources, once written.
 *
 * @param files those written, by name within the folder
 * @param unneeded the names of the tables that had no rows, and were not written
 * @param headlines the findings that a terminal should show
 */
public record Report(List<String> files, List<String> unneeded, List<String> headlines) {
  /** The page's name within a folder. */
  public static final String PAGE = "report.html";

  /** Where the library that draws its charts is on the class path. */
  public static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** Scripts count on this table, so it is written even if empty. */
  private static final String ALWAYS = "importance";

  /** Writes them into a folder. */
  public static Report write(String folder, List<SourceReport> sources) {
    List<Transfer> moves = Transfer.between(sources.stream().map(SourceReport::board).toList());
    Table<Transfer> transfers = Table.ofRecords("transfer", Transfer.class, moves);
    List<Table<?>> tables = new ArrayList<>();
    for (SourceReport source : sources) {
      source.tables().forEach(table -> tables.add(table.ofSource(source.board().source())));
    }
    tables.add(transfers);
    Set<String> needed =
        tables.stream()
            .filter(table -> table.name().equals(ALWAYS) || !table.unlessEmpty().isEmpty())
            .map(Table::file)
            .collect(Collectors.toSet());
    List<String> files =
        new ArrayList<>(
            Table.writeAll(
                folder, tables.stream().filter(table -> needed.contains(table.file())).toList()));

    List<Page.Part> parts = parts(sources, moves);
    String title =
        Wording.list(
            sources.stream().map(source -> source.stored().run().name()).distinct().toList());
    List<FirstScreen> screens =
        IntStream.range(0, sources.size())
            .mapToObj(
                i ->
                    new FirstScreen(
                        parts.get(i).heading(),
                        Answer.all(sources.get(i)),
                        cautions(parts.get(i), true)))
            .toList();
    List<Page.Part> details =
        parts.stream().map(part -> new Page.Part(part.heading(), cautions(part, false))).toList();
    OutputFiles.write(
        folder + "/" + PAGE,
        out ->
            Page.write(
                out, title, screens, details, data -> PageData.write(data, sources, transfers)));
    files.add(PAGE);
    return new Report(
        files,
        tables.stream().map(Table::file).distinct().filter(file -> !needed.contains(file)).toList(),
        parts.stream().flatMap(Report::headlines).toList());
  }

  /** The findings that are cautions, which stand on the first screen, or else the others. */
  private static List<Finding> cautions(Page.Part part, boolean wanted) {
    return part.findings().stream()
        .filter(finding -> (finding.kind() == Finding.Kind.CAUTION) == wanted)
        .toList();
  }

  private static Stream<String> headlines(Page.Part part) {
    String prefix = part.heading().isEmpty() ? "" : part.heading() + ": ";
    return part.findings().stream()
        .filter(finding -> finding.kind() != Finding.Kind.FACT)
        .map(finding -> prefix + finding.topic() + ": " + finding.text());
  }

  /** One for each source, and then any that are of all. */
  private static List<Page.Part> parts(List<SourceReport> sources, List<Transfer> transfers) {
    List<Page.Part> parts = new ArrayList<>();
    sources.forEach(
        source ->
            parts.add(
                new Page.Part(
                    sources.size() > 1 ? source.board().source() : "", Findings.of(source))));
    parts.add(new Page.Part("Across sources", Findings.across(sources, transfers)));
    parts.add(
        new Page.Part(
            "",
            sources.stream()
                .flatMap(source -> source.stored().run().notes().stream())
                .distinct()
                .map(Findings::sentence)
                .reduce((a, b) -> a + " " + b)
                .map(notes -> Finding.fact("Also noted", notes))
                .stream()
                .toList()));
    return parts.stream().filter(part -> !part.findings().isEmpty()).toList();
  }

  /** The unit in which a report gives a source's scores by a metric; empty if they have none. */
  public static String unit(StoredSource source, String metric) {
    return new Wording(new Twins(source.board()), source.run().loadUnit()).unit(metric);
  }
}
