package org.loadlab.pipelines.inspect;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.source.Source;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.preprocess.ZerosAndFlatLines;

/**
 * One table of a study that holds readings: a source's load, a series, or a series' forecasts.
 *
 * @param keys where the study has it
 * @param series the name of its series; empty for load
 * @param forecasts whether it holds forecasts
 * @param files its paths and settings; null if it is simulated
 * @param simulation what simulates it, or null
 * @param calendar the zone of its source, or null
 * @param gaps what its source takes as gaps in the load
 */
public record StudyInput(
    List<String> keys,
    String series,
    boolean forecasts,
    @Nullable Source files,
    @Nullable Simulation simulation,
    @Nullable ZoneId calendar,
    ZerosAndFlatLines gaps) {
  /** Those of a study, in its order. */
  public static List<StudyInput> of(Study study) {
    List<StudyInput> inputs = new ArrayList<>();
    for (StudySource source : study.sources()) {
      String own = source.name();
      ZoneId zone = source.calendar();
      ZerosAndFlatLines gaps = source.repair().zerosAndFlatLines();
      inputs.add(
          new StudyInput(
              List.of("sources", own, "load"),
              "",
              false,
              source.load(),
              source.simulation(),
              zone,
              gaps));
      source
          .series()
          .forEach(
              (name, series) -> {
                if (series.observed() != null) {
                  inputs.add(
                      new StudyInput(
                          List.of("sources", own, "series", name),
                          name,
                          false,
                          series.observed(),
                          null,
                          zone,
                          gaps));
                }
                if (series.forecasts() != null) {
                  inputs.add(
                      new StudyInput(
                          List.of("sources", own, "series", name, "forecasts"),
                          name,
                          true,
                          series.forecasts(),
                          null,
                          zone,
                          gaps));
                }
              });
    }
    return inputs;
  }

  /** The files that its paths stand for. */
  public List<InputFile> matched() {
    return files == null ? List.of() : InputFiles.matchTables(files.paths());
  }

  /** Just one of its files, with the same settings. */
  public StudyInput only(String path) {
    return files == null
        ? this
        : new StudyInput(keys, series, forecasts, files.at(List.of(path)), null, calendar, gaps);
  }
}
