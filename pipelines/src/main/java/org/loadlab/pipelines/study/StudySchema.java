package org.loadlab.pipelines.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.stream.Stream;
import org.loadlab.transforms.evaluate.Metrics;

/**
 * The JSON Schema of a study file. It checks keys and words; {@code loadlab check} checks the rest.
 */
public final class StudySchema {
  static final List<String> TOP_KEYS =
      List.of(
          "name",
          "seed",
          "repeats",
          "keepForecasts",
          "sources",
          "predictorSets",
          "decisions",
          "metrics",
          "quantiles",
          "tables",
          "rank",
          "fallback",
          "prices",
          "stacking",
          "battery");

  static final Shape PRICES =
      Shape.mapping("What energy and data cost, in any one currency.")
          .requiring("contract", price("For what is bought ahead."))
          .requiring("spot", price("For what is used beyond that."))
          .with("shortfall", price("For what is used beyond the spot limit."))
          .with(
              "surplus",
              price("Paid back for what is bought and not used. With it, export is sold."))
          .with(
              "per",
              Shape.word("What those four are for; by default kWh. Files need it.", "kWh", "MWh"))
          .with("spotLimit", Shape.value("A share of the forecast.", "10%"))
          .with("perMeter", Shape.value("For each meter read, per year."))
          .with("perReading", Shape.value("For each value read."));

  static final Shape RANK =
      Shape.mapping("The plain ranking.")
          .with(
              "by",
              Shape.value("Metrics whose ranks are added up.", "MAPE", "MAE", "RMSE").orList())
          .with(
              "qualify",
              Shape.named(
                  "What a technique must reach, by metric.", Shape.value("", "<= 5.5").orList()));

  private static final Shape TABLE_FORMAT = Shape.word("", "csv", "parquet");

  static final Shape TABLES =
      Shape.mapping("")
          .requiring("format", TABLE_FORMAT)
          .with("shards", Shape.value("The most files that a Parquet table has; by default 8."));

  private StudySchema() {}

  /** With the algorithms, metrics and formats that are installed. */
  public static JsonNode json() {
    Shape study =
        Shape.mapping("A Loadlab study.")
            .with("name", Shape.value("The report's title."))
            .with("seed", Shape.value("Of samples, clusters and algorithms; by default 1."))
            .with("repeats", Shape.value("Draws of each sample; by default 1."))
            .with(
                "keepForecasts",
                Shape.value(
                    "How many of the best techniques have their forecasts written; by default 20.",
                    "all"))
            .requiring(
                "sources", Shape.named("Each is run, then they are compared.", SourceShapes.SOURCE))
            .with("predictorSets", DecisionShapes.predictorSets())
            .with("decisions", DecisionShapes.decisions())
            .with(
                "metrics",
                Shape.value(
                        "By default all.",
                        Stream.concat(Stream.of("all"), Metrics.names().stream())
                            .toArray(String[]::new))
                    .orList())
            .with(
                "quantiles",
                Shape.value("The levels that every forecast gets.", "10%", "50%", "90%").orList())
            .with(
                "tables",
                Shape.either(
                    "How kept forecasts and the scores of meters are written.",
                    TABLE_FORMAT,
                    TABLES))
            .with("rank", RANK)
            .with(
                "fallback",
                Shape.either(
                        "What forecasts a series in service when its technique cannot.",
                        DecisionShapes.algorithm())
                    .orList())
            .with("prices", PRICES)
            .with("stacking", StackingShapes.STACKING)
            .with("battery", StackingShapes.BATTERY);
    return JsonNodeFactory.instance
        .objectNode()
        .put("$schema", "http://json-schema.org/draft-07/schema#")
        .setAll(study.schema());
  }

  private static Shape price(String description) {
    return Shape.either(description, Shape.value(""), SourceShapes.PRICE);
  }
}
