package org.loadlab.io.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.table.Table;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Analysis;
import org.loadlab.transforms.analyse.Factor;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.technique.Decision;

/** Writes what the page draws, as JSON that cannot end the element that holds it. */
final class PageData {
  /** A larger study's page keeps only its first metrics, those that rank among them. */
  private static final int MOST_SCORES = 500_000;

  private PageData() {}

  static void write(Writer out, List<SourceReport> sources, Table<?> transfers) throws IOException {
    try (JsonGenerator json =
        new ObjectMapper()
            .createGenerator(out)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .setCharacterEscapes(new MarkupEscapes())) {
      int techniques = sources.stream().mapToInt(source -> source.board().rows().size()).sum();
      json.writeStartObject();
      json.writeArrayFieldStart("sources");
      for (SourceReport source : sources) {
        source(
            json,
            source,
            shownMetrics(source, MOST_SCORES / Math.max(1, techniques)),
            sources.size());
      }
      json.writeEndArray();
      json.writeFieldName("transfer");
      Columns.of(transfers).writeTo(json);
      json.writeEndObject();
    }
  }

  private static List<String> shownMetrics(SourceReport source, int most) {
    List<String> ranking = source.stored().run().rankNames();
    return Stream.concat(ranking.stream(), source.board().metrics().stream().map(Metric::name))
        .distinct()
        .limit(Math.max(most, ranking.size()))
        .toList();
  }

  private static void source(
      JsonGenerator json, SourceReport source, List<String> metrics, int sources)
      throws IOException {
    Scoreboard board = source.board();
    Wording say = Wording.of(source);
    json.writeStartObject();
    json.writeStringField("name", board.source());
    json.writeStringField("unit", source.unit());
    json.writeStringField(
        "recommended", source.recommended().map(Scoreboard.Row::technique).orElse(""));
    json.writeObjectField("decisions", board.decisions());
    json.writeObjectField("stakes", source.stakes());
    json.writeObjectField("locked", board.locked());
    json.writeNumberField("metricsLeftOut", board.metrics().size() - metrics.size());
    json.writeObjectField(
        "metrics",
        metrics.stream()
            .map(
                name ->
                    new TreeMap<>(
                        Map.of(
                            "name",
                            name,
                            "unit",
                            say.unit(name),
                            "ideal",
                            board.metrics().get(board.metric(name)).ideal(),
                            "better",
                            Names.of(board.metrics().get(board.metric(name)).better()))))
            .toList());
    json.writeObjectFieldStart("tables");
    json.writeFieldName("scores");
    scores(source, metrics).writeTo(json);
    for (Table<?> table : drawn(source)) {
      json.writeFieldName(table.name());
      Columns.of(table).writeTo(json);
    }
    for (ChartTable chartTable : ChartTable.ALL) {
      json.writeFieldName(chartTable.name());
      chartTable.read(source.stored()).writeTo(json);
    }
    json.writeFieldName("meter-scores");
    MeterScores.of(source, metrics, sources).writeTo(json);
    json.writeFieldName("level-scores");
    new ChartTable("level-scores", "technique level", "n " + String.join(" ", metrics))
        .read(source.stored())
        .writeTo(json);
    json.writeEndObject();
    json.writeEndObject();
  }

  /** The analysis, without a table that no chart reads, and with twins once in the regrets. */
  private static List<Table<?>> drawn(SourceReport source) {
    List<Table<?>> tables = new ArrayList<>(source.tables());
    tables.removeIf(table -> Set.of("trait-choices", "regret").contains(table.name()));
    tables.add(Table.ofRecords("regret", Analysis.Regret.class, source.regrets()));
    return tables;
  }

  /** A bit for each decision that a technique's name leaves out. */
  private static long ignored(SourceReport source, Scoreboard.Row row) {
    List<String> telling = source.twins().telling(row);
    List<Factor> decisions = source.board().decisions();
    return IntStream.range(0, decisions.size())
        .filter(
            d ->
                !decisions.get(d).name().equals(Decision.ALGORITHM.name())
                    && !telling.contains(decisions.get(d).name()))
        .mapToLong(d -> 1L << d)
        .sum();
  }

  /**
   * Decisions and metrics are numbered, since a user's metric may have any name. A row is {@code
   * shownAs} the twin at that place.
   */
  private static Columns scores(SourceReport source, List<String> metrics) {
    Scoreboard board = source.board();
    Twins twins = source.twins();
    Map<String, Integer> order = new HashMap<>();
    board.rows().forEach(row -> order.put(row.technique(), order.size()));
    Map<String, Scoreboard.Row> shown = new HashMap<>();
    source.distinct().forEach(row -> shown.put(twins.key(row.technique()), row));
    List<String> names =
        new ArrayList<>(
            List.of(
                "technique",
                "rank",
                "qualified",
                "n",
                "meters",
                "sawFuture",
                "shownAs",
                "ignored"));
    IntStream.range(0, board.decisions().size()).forEach(d -> names.add("d" + d));
    IntStream.range(0, metrics.size()).forEach(m -> names.add("m" + m));
    int[] places = metrics.stream().mapToInt(board::metric).toArray();
    Columns columns = new Columns(names);
    for (Scoreboard.Row row : board.rows()) {
      Scoreboard.Row twin = requireNonNull(shown.get(twins.key(row.technique())));
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  row.technique(),
                  row.rank(),
                  row.qualified(),
                  row.points(),
                  row.meters(),
                  row.sawFuture(),
                  requireNonNull(order.get(twin.technique())),
                  twin.technique().equals(row.technique()) ? ignored(source, row) : 0L));
      Arrays.stream(row.options()).forEach(cells::add);
      Arrays.stream(places).forEach(m -> cells.add(row.scores()[m]));
      columns.add(cells);
    }
    return columns;
  }

  private static final class MarkupEscapes extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      "<>&".chars().forEach(markup -> codes[markup] = ESCAPE_STANDARD);
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
