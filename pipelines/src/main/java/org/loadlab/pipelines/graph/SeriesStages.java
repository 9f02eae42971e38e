package org.loadlab.pipelines.graph;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.simulate.Simulation;
import org.loadlab.io.source.Source;
import org.loadlab.io.source.Unit;
import org.loadlab.pipelines.study.StudySeries;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.preprocess.OneUnit;
import org.loadlab.transforms.series.Covariate;

/** The stages that read or simulate a source's predictor series and their forecasts. */
final class SeriesStages {
  private final Pipeline pipeline;
  private final String prefix;
  private final StudySource source;
  private final List<PCollection<FileReport>> reports;
  private final List<PCollection<Covariate>> parts = new ArrayList<>();

  private SeriesStages(
      Pipeline pipeline, String prefix, StudySource source, List<PCollection<FileReport>> reports) {
    this.pipeline = pipeline;
    this.prefix = prefix;
    this.source = source;
    this.reports = reports;
  }

  /** All the stations, if there are any. The reports on their files are added to the others. */
  static Optional<PCollection<Covariate>> of(
      Pipeline pipeline, String prefix, StudySource source, List<PCollection<FileReport>> reports) {
    return new SeriesStages(pipeline, prefix, source, reports).all();
  }

  private Optional<PCollection<Covariate>> all() {
    Simulation simulation = source.simulation();
    if (simulation != null) {
      add(
          StudySource.SIMULATED_SERIES,
          pipeline.apply(prefix + "SimulateWeather", simulation.temperature()));
    }
    source.series().forEach(this::read);
    Optional<PCollection<Covariate>> all = SourceGraph.flatten(prefix + "AllSeries", parts);
    return source.series().values().stream()
            .allMatch(series -> series.observed() == null && series.forecasts() == null)
        ? all
        : all.map(
            stations -> stations.apply(prefix + "SeriesUnits", new OneUnit(unitOfLoad(source))));
  }

  private void read(String name, StudySeries series) {
    Source observed = series.observed();
    if (observed != null) {
      add(
          name,
          SourceGraph.read(
              pipeline,
              prefix + "ReadSeries" + parts.size(),
              MeterIO.readSeries(name, observed),
              reports));
    }
    if (series.simulatesForecasts()) {
      parts.add(
          pipeline.apply(
              prefix + "SimulateForecasts",
              requireNonNull(source.simulation()).temperatureForecasts()));
    }
    Source forecasts = series.forecasts();
    if (forecasts != null) {
      parts.add(
          SourceGraph.read(
              pipeline,
              prefix + "ReadForecasts" + parts.size(),
              forecasts(source, name, forecasts),
              reports));
    }
  }

  static MeterIO.Read<Covariate> forecasts(StudySource source, String name, Source files) {
    Source load = source.load();
    return Optional.ofNullable(source.calendar())
        .or(() -> load == null ? Optional.of(Simulation.ZONE) : load.get("clock", ZoneId.class))
        .map(zone -> MeterIO.readForecasts(name, files, zone))
        .orElseGet(() -> MeterIO.readForecasts(name, files));
  }

  static OneUnit.OfLoad unitOfLoad(StudySource source) {
    Source load = source.load();
    return () -> Optional.ofNullable(load).flatMap(MeterIO::unitOf).map(Unit::asLoad);
  }

  private void add(String name, PCollection<Covariate> observations) {
    StudySeries series = source.series().get(name);
    Duration delay = series == null ? Duration.ZERO : series.delay();
    parts.add(
        delay.isZero()
            ? observations
            : observations.apply(
                prefix + "Delay" + parts.size(),
                MapElements.into(TypeDescriptor.of(Covariate.class))
                    .via(station -> station.withDelay(delay))));
  }
}
