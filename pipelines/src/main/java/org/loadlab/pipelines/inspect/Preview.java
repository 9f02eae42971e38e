package org.loadlab.pipelines.inspect;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.container.Containers;
import org.loadlab.io.read.FileReport;
import org.loadlab.io.read.MeterIO;
import org.loadlab.io.source.Source;
import org.loadlab.io.text.Sample;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Once;
import org.loadlab.transforms.beam.Side;
import org.loadlab.transforms.preprocess.ZerosAndFlatLines;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;

/**
 * How one of a study's inputs is read, and what it looks like; or why it cannot be read.
 *
 * @param head the cells of the first lines of its first file
 * @param survey what it holds; null if there is a fault
 * @param sketches the mean of its meters, and a few of them
 * @param fault why it cannot be read, or null
 * @param doubts the settings that would cure that
 */
public record Preview(
    List<List<String>> head,
    @Nullable Survey survey,
    List<Sketch> sketches,
    @Nullable String fault,
    List<Doubt> doubts) {
  private static final int HEAD_LINES = 6;
  private static final int HEAD_CELLS = 12;

  /** Reads an input by the transforms that a run reads it with. */
  public static Preview of(StudyInput input, Launcher launcher) {
    List<List<String>> head = head(input);
    try {
      return launcher.handOver(
          Preview.class,
          path -> {
            Pipeline pipeline = launcher.create();
            Side<Preview> preview =
                input.series().isEmpty()
                    ? ofLoad(pipeline, input, head)
                    : ofSeries(pipeline, input, head);
            Once.run(pipeline, "Preview", in -> Json.write(path, preview.read(in)));
            launcher.run(pipeline);
          });
    } catch (InputException e) {
      return new Preview(head, null, List.of(), e.getMessage(), e.doubts());
    }
  }

  private static Side<Preview> ofLoad(
      Pipeline pipeline, StudyInput input, List<List<String>> head) {
    ZoneId calendar = input.calendar();
    Optional<MeterIO.Result<Series>> read =
        Optional.ofNullable(input.files())
            .map(files -> calendar == null ? MeterIO.read(files) : MeterIO.read(files, calendar))
            .map(reader -> pipeline.apply("Read", reader.withReports()));
    PCollection<Series> series =
        read.map(MeterIO.Result::data)
            .orElseGet(
                () -> pipeline.apply("Simulate", requireNonNull(input.simulation()).meters()));
    Side<List<FileReport>> files =
        Side.sorted("Files", read.map(MeterIO.Result::files), () -> comparing(FileReport::name));
    Side<List<Surveys.Meter>> meters =
        Side.sorted(
            "Meters",
            series.apply(
                "Describe",
                MapElements.into(TypeDescriptor.of(Surveys.Meter.class)).via(Surveys.Meter::of)),
            () -> comparing((Surveys.Meter meter) -> meter.extent().meter()));
    ZerosAndFlatLines gaps = input.gaps();
    Side<List<Sketch>> sketches =
        Sketches.of(series, meter -> Sketch.of(gaps.apply(meter), calendar));
    return in ->
        new Preview(
            head,
            Surveys.ofMeters(files.read(in), meters.read(in)),
            sketches.read(in),
            null,
            List.of());
  }

  private static Side<Preview> ofSeries(
      Pipeline pipeline, StudyInput input, List<List<String>> head) {
    ZoneId calendar = input.calendar();
    Source source = requireNonNull(input.files());
    boolean forecasts = input.forecasts();
    MeterIO.Read<Covariate> reader =
        !forecasts
            ? MeterIO.readSeries(input.series(), source)
            : calendar == null
                ? MeterIO.readForecasts(input.series(), source)
                : MeterIO.readForecasts(input.series(), source, calendar);
    MeterIO.Result<Covariate> read = pipeline.apply("Read", reader.withReports());
    Side<List<FileReport>> files =
        Side.sorted("Files", read.files(), () -> comparing(FileReport::name));
    Side<List<Covariate>> stations =
        Side.sorted("Stations", read.data(), () -> comparing(Covariate::station));
    Side<List<Sketch>> sketches = Sketches.of(read.data(), station -> Sketch.of(station, calendar));
    return in ->
        new Preview(
            head,
            forecasts
                ? ForecastSurveys.of(files.read(in), stations.read(in))
                : Surveys.ofStations(files.read(in), stations.read(in)),
            sketches.read(in),
            null,
            List.of());
  }

  private static List<List<String>> head(StudyInput input) {
    Source source = input.files();
    if (source == null) {
      return List.of();
    }
    try {
      Charset encoding = source.get("encoding", Charset.class).orElse(null);
      return Containers.first(input.matched().get(0), source).stream()
          .flatMap(file -> file.guarded(() -> Sample.of(file, encoding)).lines().stream())
          .limit(HEAD_LINES)
          .map(line -> line.cells().stream().limit(HEAD_CELLS).map(Names::printable).toList())
          .toList();
    } catch (InputException e) {
      // Reading the whole meets the same fault, and reports it.
      return List.of();
    }
  }
}
