package org.loadlab.transforms.rows;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.beam.Batch;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.technique.Technique;

/**
 * Makes scores, ranks or forecasts into rows with a schema, which any Beam sink takes.
 *
 * <pre>{@code
 * PCollection<Row> rows =
 *     forecasts.apply(Evaluate.by("MAPE", "RMSE")).apply(ToRows.scores().withOptions(techniques));
 * }</pre>
 *
 * <p>Fields are named as the columns of a run's tables are, with '_' for each dot. Every row has
 * the {@code technique}'s id. An undefined number is null, and so is the {@code meter} of a total
 * or of a mean, and the {@code level} outside a network. Read fields by name, since a release may
 * add some. The input must be bounded and in the global window.
 *
 * @param <T> the results that are taken
 */
public final class ToRows<T> extends PTransform<PCollection<T>, PCollection<Row>> {
  /** How results of one kind become rows, each of which describes an {@code R}. */
  private record RowLayout<T, R>(
      SerializableFunction<T, String> technique,
      SerializableFunction<T, Stream<R>> subjects,
      SerializableFunction<Coder<T>, List<OutputField<R>>> fields)
      implements Serializable {}

  private final RowLayout<T, ?> layout;
  private final TechniqueFields techniques;

  private ToRows(String name, RowLayout<T, ?> layout, TechniqueFields techniques) {
    super(name);
    this.layout = layout;
    this.techniques = techniques;
  }

  /**
   * A row for each score: {@code repeat}, {@code meter}, {@code status}, {@code reason}, {@code n},
   * each metric, {@code zeroActuals}, {@code meters}, {@code sawFuture} and {@code unconverged}.
   *
   * @param metrics those to show; if none, all that were evaluated
   */
  public static ToRows<Score> scores(String... metrics) {
    List<String> shown = List.of(metrics);
    return new ToRows<>(
        "ToRows.scores",
        new RowLayout<Score, Score>(
            score -> score.trial().technique(),
            itself(),
            coder -> ResultFields.ofScores(shown, coder)),
        TechniqueFields.ID_ONLY);
  }

  /**
   * A row for each technique: {@code rank} and {@code qualified}.
   *
   * @param metrics ranking metrics whose score and rank to add, as {@code MAPE} and {@code
   *     rank_MAPE}
   */
  public static ToRows<Ranked> ranks(String... metrics) {
    List<String> shown = List.of(metrics);
    return new ToRows<>(
        "ToRows.ranks",
        new RowLayout<Ranked, Ranked>(
            Ranked::technique, itself(), coder -> ResultFields.ofRanks(shown)),
        TechniqueFields.ID_ONLY);
  }

  /**
   * A row for each scored point: {@code repeat}, {@code meter}, {@code origin}, {@code time},
   * {@code actual}, {@code forecast} and {@code issued}. The origin and the time are the starts of
   * their steps, as {@code DATETIME}; a series without a clock fails the pipeline.
   */
  public static ToRows<Forecast> forecasts() {
    return forecasts(List.of());
  }

  /**
   * The same with quantiles, as {@code q10} or {@code q97_5}.
   *
   * @param levels which every forecast must have
   */
  public static ToRows<Forecast> forecasts(Collection<Double> levels) {
    List<Double> shown = levels.stream().distinct().sorted().toList();
    return new ToRows<>(
        "ToRows.forecasts",
        new RowLayout<Forecast, ResultFields.ScoredPoint>(
            forecast -> forecast.trial().technique(),
            ResultFields::points,
            coder -> ResultFields.ofPoints(shown)),
        TechniqueFields.ID_ONLY);
  }

  /**
   * Adds a field for each decision, such as {@code algorithm}, with the option as it was written.
   * Results carry only an id, so every technique among them must be given here.
   */
  public ToRows<T> withOptions(Collection<Technique> all) {
    return new ToRows<>(getName(), layout, TechniqueFields.of(all));
  }

  /**
   * Java deserializes two references to one method in a class as the first of them, with its casts.
   * So there is one, which casts nothing.
   */
  private static <T> SerializableFunction<T, Stream<T>> itself() {
    return Stream::of;
  }

  @Override
  public PCollection<Row> expand(PCollection<T> results) {
    Batch.require(results, getName());
    RowsFn<T, ?> rows = new RowsFn<>(layout, techniques, results.getCoder());
    return results.apply("Rows", ParDo.of(rows)).setRowSchema(rows.schema);
  }

  private static final class RowsFn<T, R> extends DoFn<T, Row> {
    private final RowLayout<T, R> layout;
    private final TechniqueFields techniques;
    private final List<OutputField<R>> fields;
    private final Schema schema;

    RowsFn(RowLayout<T, R> layout, TechniqueFields techniques, Coder<T> coder) {
      this.layout = layout;
      this.techniques = techniques;
      fields = layout.fields().apply(coder);
      schema =
          Stream.concat(techniques.fields().stream(), fields.stream().map(OutputField::field))
              .collect(Schema.toSchema());
    }

    @ProcessElement
    public void process(@Element T result, OutputReceiver<Row> output) {
      List<@Nullable Object> first = techniques.values(layout.technique().apply(result));
      layout.subjects().apply(result).forEach(subject -> output.output(row(first, subject)));
    }

    private Row row(List<@Nullable Object> first, R subject) {
      Row.Builder row = Row.withSchema(schema).addValues(first);
      fields.forEach(field -> row.addValue(field.getter().of(subject)));
      return row.build();
    }
  }
}
