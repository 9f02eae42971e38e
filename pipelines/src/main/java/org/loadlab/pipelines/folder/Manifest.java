package org.loadlab.pipelines.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.beam.sdk.util.ReleaseInfo;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.report.Report;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.summary.Summary;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.backtest.Backtest;
import org.loadlab.transforms.model.Revised;

/** Makes {@code run.json}. */
public final class Manifest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Manifest() {}

  /** The part that the workers know, which is all that the report needs. */
  public static ObjectNode of(JsonNode study, Summary summary) {
    ObjectNode manifest = MAPPER.createObjectNode();
    manifest.set("study", study);
    ObjectNode sources = manifest.putObject("sources");
    summary
        .sources()
        .forEach(
            source ->
                sources
                    .putObject(source.name())
                    .put("meters", source.meters())
                    .put("metersUsed", source.used())
                    .put("simulated", source.simulated())
                    .set("notes", MAPPER.valueToTree(source.notes())));
    manifest.set("notes", MAPPER.valueToTree(summary.notes()));
    manifest.set(
        "inputs",
        MAPPER.valueToTree(
            summary.sources().stream()
                .flatMap(source -> source.inputs().stream())
                .distinct()
                .toList()));
    manifest.set("files", MAPPER.valueToTree(summary.files()));
    return manifest;
  }

  /** The whole, once the run is over. */
  public static ObjectNode of(
      Study study,
      Summary summary,
      Map<String, Long> counters,
      Report report,
      String runner,
      Instant start) {
    ObjectNode manifest = MAPPER.createObjectNode().put("formatVersion", StoredRun.FORMAT_VERSION);
    manifest
        .putObject("versions")
        .put("beam", ReleaseInfo.getReleaseInfo().getVersion())
        .put("java", System.getProperty("java.version"))
        .put("loadlab", CodeVersion.release());
    manifest
        .put("runner", runner)
        .put("seed", study.seed())
        .put(StoredRun.AUTO_RECIPE, Revised.LATEST_RECIPE)
        .put("techniques", study.techniques().size());
    manifest
        .putObject("fits")
        .put("done", counters.getOrDefault(Backtest.FITS_DONE, 0L))
        .put("reused", counters.getOrDefault(Counters.FITS_REUSED, 0L));
    manifest.set("counters", MAPPER.valueToTree(counters));
    manifest
        .putObject("timings")
        .put("seconds", Duration.between(start, Instant.now()).toMillis() / 1000.0)
        .put("started", start.toString());
    manifest.setAll(of(study.resolved(), summary));
    Stream.concat(
            sideTables(study),
            study.priceFiles().stream()
                .map(file -> new Summary.Input(file.name(), file.checksum(), "prices")))
        .distinct()
        .forEach(manifest.withArrayProperty("inputs")::addPOJO);
    report.files().forEach(manifest.withArrayProperty("files")::add);
    return manifest;
  }

  /** The checksums of the files of attributes, holidays and events, which hold no readings. */
  private static Stream<Summary.Input> sideTables(Study study) {
    return study.sources().stream()
        .flatMap(
            source -> Stream.of(source.attributes(), source.holidayFiles(), source.eventFiles()))
        .filter(Objects::nonNull)
        .flatMap(table -> InputFiles.matchTables(table.paths()).stream())
        .map(file -> new Summary.Input(file.name(), file.guarded(file::checksum), "table"));
  }
}
