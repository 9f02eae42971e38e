package org.loadlab.runners.serve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.loadlab.io.report.Report;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;

/** Reads what the commands have left in the folder. */
record Outputs(Workspace workspace, Gate gate) {
  private static final int MOST_ROWS = 50_000;
  private static final int MOST_TECHNIQUES = 30;

  /** Each run folder, finished or not, with the leaders of those that are. */
  ArrayNode runs() {
    ArrayNode runs = Call.JSON.createArrayNode();
    for (String name : workspace.names(workspace.resolve(Workspace.RESULTS))) {
      String folder = Workspace.RESULTS + "/" + name;
      Path path = workspace.resolve(folder);
      boolean finished = Files.exists(path.resolve(StoredRun.MANIFEST));
      if (finished || Files.exists(path.resolve(".fits"))) {
        ObjectNode run = runs.addObject().put("name", name).put("finished", finished);
        try {
          if (finished) {
            run.putPOJO("report", page(folder + "/" + Report.PAGE).orElse(null));
            describe(StoredRun.open(path.toString()), run);
          }
        } catch (InputException | UncheckedIOException | Refusal e) {
          run.put("fault", workspace.shorten(String.valueOf(e.getMessage())));
        }
      }
    }
    return runs;
  }

  private static void describe(StoredRun stored, ObjectNode run) {
    run.put("title", stored.name())
        .put("started", stored.manifest().at("/timings/started").asText())
        .put("seconds", stored.manifest().at("/timings/seconds").asDouble())
        .put("techniques", stored.manifest().path("techniques").asInt());
    ArrayNode sources = run.putArray("sources");
    for (StoredSource source : stored.sources()) {
      Scoreboard board = source.board();
      Twins twins = new Twins(board);
      Optional<Scoreboard.Row> best =
          Recommendation.of(board, source.fairPlaces(), stored.ranking()).map(Recommendation::row);
      String metric = stored.rankNames().get(0);
      ObjectNode own =
          sources
              .addObject()
              .put("name", source.name())
              .put("metric", metric)
              .put("unit", Report.unit(source, metric));
      best.ifPresent(row -> own.put("recommended", row.technique()));
      ArrayNode leaders = own.putArray("leaders");
      twins
          .distinct(
              Stream.concat(best.stream(), board.rows().stream()).toList(),
              Scoreboard.Row::technique)
          .stream()
          .limit(MOST_TECHNIQUES)
          .forEach(
              row ->
                  leaders
                      .addObject()
                      .put("id", row.technique())
                      .put("label", twins.name(row))
                      .put(
                          "score",
                          board.metric(metric) < 0
                              ? Double.NaN
                              : row.scores()[board.metric(metric)]));
    }
  }

  /** A page's address, and when it was written. */
  record Link(String address, long written) {}

  Optional<Link> page(String name) {
    File file = workspace.resolve(name).toFile();
    return file.isFile()
        ? Optional.of(new Link(gate.linkTo(name), file.lastModified()))
        : Optional.empty();
  }

  /** The first rows of a CSV file, its header among them. */
  Map<String, Object> table(String name) throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(workspace.file(name))) {
      List<List<String>> rows =
          reader.stream().limit(MOST_ROWS + 1).map(CsvRecord::getFields).toList();
      return Map.of(
          "rows",
          rows.subList(0, Math.min(MOST_ROWS, rows.size())),
          "cut",
          rows.size() > MOST_ROWS);
    }
  }
}
