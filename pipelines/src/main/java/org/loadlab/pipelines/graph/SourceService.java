package org.loadlab.pipelines.graph;

import java.io.File;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.stored.ModelFiles;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.table.ForecastTables;
import org.loadlab.pipelines.folder.CodeVersion;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.predict.Upkeep;
import org.loadlab.transforms.preprocess.Repair;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Technique;

/**
 * One source in service: its technique, where its models are kept, and what stands in for it.
 *
 * @param technique empty for the stack
 * @param models null if none are kept
 */
record SourceService(
    Study study,
    StoredRun run,
    StudySource source,
    Optional<Technique> technique,
    @Nullable ModelFiles models) {
  /**
   * Under {@code target: each} no meter is part of another's forecast, so any can be fallen back
   * for.
   */
  private static final Share ANY_READING = Share.parse("0%");

  static SourceService of(
      Study study,
      StoredRun run,
      StudySource source,
      @Nullable String named,
      @Nullable String folder) {
    Optional<Technique> technique = new TechniqueSelector(study, run, source).technique(named);
    if (folder == null) {
      return new SourceService(study, run, source, technique, null);
    }
    String id =
        technique
            .orElseThrow(
                () ->
                    new InputException(
                        "--models",
                        "the stack's models are not kept",
                        "Leave the flag out, or choose a technique"))
            .id();
    OutputFiles.requireWritable(folder);
    String own = ForecastTables.fileName(source.name()) + "-" + id + "-recipe" + run.autoRecipe();
    return new SourceService(
        study,
        run,
        source,
        technique,
        new ModelFiles(
            (InputFiles.isRemote(folder)
                    ? folder.replaceFirst("/$", "")
                    : new File(folder).getAbsolutePath())
                + "/"
                + own,
            CodeVersion.release()));
  }

  /** The same without the predictor series that a fault is about, if something can stand in. */
  Optional<SourceService> without(InputException fault) {
    return fallsBack()
        ? source.without(fault).map(rest -> new SourceService(study, run, rest, technique, models))
        : Optional.empty();
  }

  boolean fallsBack() {
    return technique.isPresent() && !study.fallback().isEmpty();
  }

  private boolean keepsEveryMeter() {
    return fallsBack() && technique.orElseThrow().get(Decision.TARGET) == Decision.Target.EACH;
  }

  Repair repair() {
    return (keepsEveryMeter() ? source.repair().withMinCoverage(ANY_READING) : source.repair())
        .withHindsight();
  }

  Upkeep upkeep() {
    return new Upkeep(
        models,
        models == null ? null : models.since().orElse(null),
        fallsBack() ? study.fallback() : List.of(),
        source.outages().keySet().stream()
            .filter(series -> technique.filter(own -> own.reads(series)).isPresent())
            .map(series -> "the series " + Names.quote(series) + " cannot be used")
            .findFirst()
            .orElse(""),
        keepsEveryMeter() ? source.repair().minCoverage().fraction().doubleValue() : 0);
  }

  List<String> warnings() {
    if (technique.isEmpty() && !source.outages().isEmpty()) {
      throw new InputException(
          study.file() + ", sources." + Names.printable(source.name()),
          source.outages().values().iterator().next(),
          "Restore the series, since the stack has no fallback");
    }
    return source.outages().entrySet().stream()
        .map(
            lost ->
                Names.printable(source.name())
                    + ": the series "
                    + Names.quote(lost.getKey())
                    + " is left out: "
                    + lost.getValue())
        .toList();
  }

  /** Records a service's first issue, once its forecast is written. */
  void issued(long second) {
    if (models != null && models.since().isEmpty()) {
      models.begin(
          Instant.ofEpochSecond(second),
          "The first issue of "
              + study.name()
              + ", source "
              + source.name()
              + ", by "
              + technique.orElseThrow());
    }
  }
}
