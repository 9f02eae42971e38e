package org.loadlab.transforms.rows;

import static org.apache.beam.sdk.schemas.Schema.FieldType.BOOLEAN;
import static org.apache.beam.sdk.schemas.Schema.FieldType.DATETIME;
import static org.apache.beam.sdk.schemas.Schema.FieldType.INT32;
import static org.apache.beam.sdk.schemas.Schema.FieldType.INT64;
import static org.apache.beam.sdk.schemas.Schema.FieldType.STRING;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.joda.time.Instant;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Ranked;
import org.loadlab.transforms.backtest.Forecast;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.evaluate.Score;
import org.loadlab.transforms.evaluate.ScoreCoder;

/** The fields of scores, ranks and forecasts, named as the columns of a run's tables are. */
final class ResultFields {
  /** One point of a forecast. */
  record ScoredPoint(Forecast forecast, int index) {
    Trial trial() {
      return forecast.trial();
    }

    double quantile(double level) {
      int place = forecast.levels().indexOf(level);
      if (place < 0) {
        throw new InputException(
            "ToRows.forecasts",
            "the forecasts have no quantile at the level " + level,
            "Name only levels that Backtest.withQuantiles was given");
      }
      return forecast.quantile(index, place);
    }

    Instant start(int position) {
      return Instant.ofEpochSecond(forecast.axis().start(position));
    }
  }

  private ResultFields() {}

  /** Of these metrics, or if there are none, of all that the scores' coder names. */
  static List<OutputField<Score>> ofScores(List<String> metrics, Coder<Score> coder) {
    List<OutputField<Score>> fields = new ArrayList<>(ofTrial(Score::trial));
    fields.add(OutputField.of("status", STRING, score -> Names.of(score.trial().status())));
    fields.add(OutputField.of("reason", STRING, score -> score.trial().reason()));
    fields.add(OutputField.of("n", INT64, Score::points));
    for (String metric : shown(metrics, coder)) {
      fields.add(OutputField.number(metric, score -> score.value(metric)));
    }
    fields.add(OutputField.of("zeroActuals", INT64, Score::zeroActuals));
    fields.add(OutputField.of("meters", INT32, score -> score.trial().meters()));
    fields.add(OutputField.of("sawFuture", BOOLEAN, score -> score.trial().sawFuture()));
    fields.add(OutputField.of("unconverged", INT64, score -> score.trial().unconverged()));
    return fields;
  }

  private static List<String> shown(List<String> asked, Coder<Score> coder) {
    if (coder instanceof ScoreCoder scores) {
      for (String metric : asked) {
        if (!scores.metrics().contains(metric)) {
          throw Names.unknown("metric", metric, scores.metrics()).at("ToRows.scores");
        }
      }
      return asked.isEmpty() ? scores.metrics() : asked;
    }
    if (asked.isEmpty()) {
      throw new InputException(
          "ToRows.scores",
          "the scores have lost the coder of Evaluate, which names their metrics",
          "Name the metrics, as in ToRows.scores(\"MAPE\")");
    }
    return asked;
  }

  static List<OutputField<Ranked>> ofRanks(List<String> metrics) {
    List<OutputField<Ranked>> fields = new ArrayList<>();
    fields.add(OutputField.of("rank", INT32, Ranked::rank));
    fields.add(OutputField.of("qualified", BOOLEAN, Ranked::qualified));
    for (String metric : metrics) {
      fields.add(OutputField.number(metric, ranked -> ranked.score(metric)));
    }
    for (String metric : metrics) {
      fields.add(OutputField.of("rank." + metric, INT32, ranked -> rankBy(metric, ranked)));
    }
    return fields;
  }

  private static int rankBy(String metric, Ranked ranked) {
    if (!ranked.isRankedBy(metric)) {
      throw new InputException(
          "ToRows.ranks",
          "the techniques were not ranked by " + Names.quote(metric),
          "Name only metrics that Rank.by was given");
    }
    return ranked.rankBy(metric);
  }

  static List<OutputField<ScoredPoint>> ofPoints(List<Double> levels) {
    List<OutputField<ScoredPoint>> fields = new ArrayList<>(ofTrial(ScoredPoint::trial));
    fields.add(
        OutputField.of(
            "origin", DATETIME, point -> point.start(point.forecast().origin(point.index()))));
    fields.add(
        OutputField.of(
            "time", DATETIME, point -> point.start(point.forecast().step(point.index()))));
    fields.add(OutputField.number("actual", point -> point.forecast().actual(point.index())));
    fields.add(OutputField.number("forecast", point -> point.forecast().value(point.index())));
    fields.add(
        OutputField.of(
            "issued",
            DATETIME,
            point -> Instant.ofEpochMilli(point.forecast().issued(point.index()).toEpochMilli())));
    for (double level : levels) {
      fields.add(OutputField.number(Names.ofLevel(level), point -> point.quantile(level)));
    }
    return fields;
  }

  static Stream<ScoredPoint> points(Forecast forecast) {
    if (forecast.size() > 0 && !forecast.axis().timeline().hasClock()) {
      throw new InputException(
          "ToRows.forecasts",
          "the series has no clock, so its forecasts have no times",
          "Read their positions from each Forecast instead");
    }
    return IntStream.range(0, forecast.size()).mapToObj(index -> new ScoredPoint(forecast, index));
  }

  private static <T> List<OutputField<T>> ofTrial(SerializableFunction<T, Trial> trial) {
    return List.of(
        OutputField.of("repeat", INT32, subject -> trial.apply(subject).repeat()),
        OutputField.nullable(
            "meter",
            STRING,
            subject ->
                trial.apply(subject).meter().isEmpty() ? null : trial.apply(subject).meter()),
        OutputField.nullable(
            "level",
            STRING,
            subject ->
                trial.apply(subject).level().isEmpty() ? null : trial.apply(subject).level()));
  }
}
