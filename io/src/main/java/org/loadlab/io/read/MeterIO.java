package org.loadlab.io.read;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PInput;
import org.apache.beam.sdk.values.POutput;
import org.apache.beam.sdk.values.PValue;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.container.Containers;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.format.Request;
import org.loadlab.io.format.SideTables;
import org.loadlab.io.source.IssueSettings;
import org.loadlab.io.source.Source;
import org.loadlab.io.source.Unit;
import org.loadlab.io.text.Sample;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.preprocess.Assemble;
import org.loadlab.transforms.preprocess.Readings;
import org.loadlab.transforms.series.Appliance;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Covariate;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Share;

/**
 * Reads meter and weather exports. Formats are told from the content; a large plain or Parquet file
 * is split between workers, and a meter may be spread over many files in any order.
 *
 * <p>A read gives one bounded element for each meter, station or appliance, in the global window.
 * What was dropped or moved on the way is in its {@linkplain Series#counts counts}. A file that
 * could be read in two ways is refused, with the setting of {@link Source} that decides.
 *
 * <pre>{@code
 * PCollection<Series> meters = pipeline.apply(MeterIO.read(Source.of("exports/")));
 * PCollection<Covariate> weather =
 *     pipeline.apply(MeterIO.readSeries("temperature", Source.of("weather.csv")));
 * }</pre>
 */
public final class MeterIO {
  static final long PART_BYTES = 32L << 20;

  private static final Share MAX_LOST = Share.parse("10%");

  private MeterIO() {}

  /** A series of kWh for each meter, with its gaps left open. */
  public static Read<Series> read(Source source) {
    return new Read<>(
        new ReadRequest(source, null, PART_BYTES), Assemble.meters(null, maxLost(source)));
  }

  /**
   * As {@link #read(Source)}, with days and calendar predictors in a zone other than the files'
   * own.
   */
  public static Read<Series> read(Source source, ZoneId calendar) {
    return new Read<>(
        new ReadRequest(source, null, PART_BYTES), Assemble.meters(calendar, maxLost(source)));
  }

  /**
   * Each station's observations of a predictor series. The name, such as temperature, picks the
   * column.
   */
  public static Read<Covariate> readSeries(String name, Source source) {
    return new Read<>(new ReadRequest(source, name, PART_BYTES), Assemble.stations(name));
  }

  /**
   * Each station's forecasts of a predictor series, to be given beside its observations. A column
   * says when they were issued, or else the settings {@code issued.at} and {@code
   * issued.daysBefore}, or {@code issued.lead}.
   */
  public static Read<Covariate> readForecasts(String name, Source source) {
    return forecasts(name, source, null);
  }

  /**
   * As {@link #readForecasts(String, Source)}, with {@code issued.at} in a zone other than the
   * files' own.
   */
  public static Read<Covariate> readForecasts(String name, Source source, ZoneId calendar) {
    return forecasts(name, source, calendar);
  }

  private static Read<Covariate> forecasts(String name, Source source, @Nullable ZoneId calendar) {
    return new Read<>(
        new ReadRequest(source, name, PART_BYTES, false, true),
        Assemble.forecasts(name, IssueSettings.rule(source, calendar).orElse(null)));
  }

  /** The unit that is set for some load, or else the one that its first file states. */
  @Internal
  public static Optional<Unit> unitOf(Source load) {
    return load.get("unit", Unit.class)
        .or(
            () ->
                InputFiles.matchTables(load.paths()).stream()
                    .map(packed -> Containers.first(packed, load))
                    .filter(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .findFirst()
                    .flatMap(
                        file ->
                            file.guarded(
                                    () ->
                                        Formats.recognise(
                                            new Request(
                                                Sample.of(
                                                    file,
                                                    load.get("encoding", Charset.class)
                                                        .orElse(null)),
                                                load,
                                                null)))
                                .unit()));
  }

  /**
   * The appliances of each home, from tables that have a column for each beside the whole home's.
   */
  public static Read<Appliance> readAppliances(Source source) {
    return new Read<>(
        new ReadRequest(source, null, PART_BYTES, true),
        Assemble.appliances(null, maxLost(source)));
  }

  /** As {@link #readAppliances(Source)}, with days in a zone other than the files' own. */
  public static Read<Appliance> readAppliances(Source source, ZoneId calendar) {
    return new Read<>(
        new ReadRequest(source, null, PART_BYTES, true),
        Assemble.appliances(calendar, maxLost(source)));
  }

  /** The appliances that the files' headers name. Only their first lines are read. */
  public static SortedSet<String> applianceNames(Source source) {
    return FilePart.survey(new ReadRequest(source, null, PART_BYTES, true)).stream()
        .flatMap(part -> part.layout().applianceNames().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The rows of a table of meters. */
  public static PTransform<PBegin, PCollection<Attributes>> readAttributes(Source source) {
    return PTransform.compose(
        "ReadAttributes",
        begin ->
            begin
                .apply("Once", Impulse.create())
                .apply("Read", ParDo.of(new AttributesFn(source))));
  }

  static Share maxLost(Source source) {
    return source.get("maxLost", Share.class).orElse(MAX_LOST);
  }

  /** A read of some files. */
  public static final class Read<T> extends PTransform<PBegin, PCollection<T>> {
    private final ReadRequest order;
    private final Assemble<T> assemble;

    private Read(ReadRequest order, Assemble<T> assemble) {
      this.order = order;
      this.assemble = assemble;
    }

    Read<T> withPartBytes(long bytes) {
      return new Read<>(
          new ReadRequest(
              order.source(), order.series(), bytes, order.appliances(), order.forecasts()),
          assemble);
    }

    @Override
    public PCollection<T> expand(PBegin begin) {
      return read(begin).data();
    }

    /** The same read, giving a report on each file beside the data. */
    @Internal
    public PTransform<PBegin, Result<T>> withReports() {
      return PTransform.compose("Read", this::read);
    }

    /** The same read in this process, without a pipeline. All of the files must fit its heap. */
    @Internal
    public Contents<T> here() {
      List<Readings> blocks = new ArrayList<>();
      List<FilePart.Report> parts =
          FilePart.survey(order).stream().map(part -> part.read(order, blocks::add)).toList();
      List<FileReport> files = ParseFiles.judge(parts, order);
      return new Contents<>(assemble.of(blocks), files);
    }

    private Result<T> read(PBegin begin) {
      PCollectionTuple parsed = ParseFiles.apply(begin, order);
      return new Result<>(
          parsed.get(ParseFiles.READINGS).apply("Assemble", assemble),
          parsed.get(ParseFiles.REPORTS));
    }
  }

  /** What was read in this process, and how. */
  @Internal
  public record Contents<T>(List<T> data, List<FileReport> files) {}

  /** What was read, and how. */
  @Internal
  public record Result<T>(PCollection<T> data, PCollection<FileReport> files) implements POutput {
    @Override
    public Pipeline getPipeline() {
      return data.getPipeline();
    }

    @Override
    public Map<TupleTag<?>, PValue> expand() {
      return Map.of(new TupleTag<>("data"), data, ParseFiles.REPORTS, files);
    }

    @Override
    public void finishSpecifyingOutput(String name, PInput input, PTransform<?, ?> transform) {}
  }

  private static final class AttributesFn extends DoFn<byte[], Attributes> {
    private final Source source;

    AttributesFn(Source source) {
      this.source = source;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      for (InputFile packed : InputFiles.matchTables(source.paths())) {
        Containers.unpack(packed, source)
            .forEach(file -> SideTables.attributes(file, source).forEach(context::output));
      }
    }
  }
}
