package org.loadlab.pipelines.study;

import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.source.Source;

/**
 * One predictor series of a source.
 *
 * @param observed the files of its observations; null if it has none, or they are simulated
 * @param delay how long after its interval's end an observation arrives
 * @param forecasts the files of its forecasts, or null
 * @param simulatesForecasts whether the simulator issues them
 */
public record StudySeries(
    @Nullable Source observed,
    Duration delay,
    @Nullable Source forecasts,
    boolean simulatesForecasts) {
  /** Whether it has forecasts of either kind. */
  public boolean hasForecasts() {
    return forecasts != null || simulatesForecasts;
  }

  /** Its observations and its forecasts, as far as they are read. */
  public Stream<Source> sources() {
    return Stream.of(observed, forecasts).filter(Objects::nonNull);
  }

  /** The paths of its files. */
  Stream<String> files() {
    return sources()
        .flatMap(source -> InputFiles.match(source.paths()).stream())
        .map(InputFile::path);
  }
}
