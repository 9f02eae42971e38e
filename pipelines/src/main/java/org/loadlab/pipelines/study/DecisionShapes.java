package org.loadlab.pipelines.study;

import java.time.DayOfWeek;
import java.util.stream.Stream;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.ClusterBy;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.HoldoutRule;
import org.loadlab.transforms.technique.Leaders;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.Technique;

/** The keys of a study's {@code predictorSets} and {@code decisions}. */
final class DecisionShapes {
  private static final Shape LOOK_BACKS =
      Shape.value("Distances before the origin; 0 is the origin.", "1d").orList();
  private static final Shape TARGET_LAGS =
      Shape.value("Distances before the step being forecast.", "1d", "1w").orList();

  static final Shape POWER_CURVE =
      Shape.mapping("A wind turbine's share of its rated power, from speeds in the series' unit.")
          .requiring("cutIn", Shape.value("The speed at which it starts."))
          .requiring("rated", Shape.value("The speed at which it reaches its rated power."))
          .requiring("cutOut", Shape.value("The speed at which it stops."));

  static final Shape PREDICTOR =
      Shape.mapping("")
          .with(
              "of", Shape.value("The series or calendar field, if the key is a name of your own."))
          .with(
              "stations",
              Shape.word("How the series' stations are read.", Predictor.Stations.class))
          .with(
              "smooth",
              Shape.value("The mean over so long, up to the step that is read.", "24h").orList())
          .with("below", Shape.value("How far it lies below this base, or 0.").orList())
          .with("above", Shape.value("How far it lies above this base, or 0.").orList())
          .with("powerCurve", POWER_CURVE)
          .with("lookBacks", LOOK_BACKS)
          .with(
              "lookAheads",
              Shape.value("Distances after the origin, which show the model the future.").orList())
          .with("targetLags", TARGET_LAGS)
          .with(
              "coding",
              Shape.word("How a calendar field becomes numbers.", Predictor.Coding.class));

  static final Shape LEADERS =
      Shape.mapping("The load of the meters that lead this one.")
          .with("count", Shape.value("How many."))
          .with("by", Shape.word("How they are found.", Leaders.Measure.class))
          .with("lookBacks", LOOK_BACKS)
          .with("targetLags", TARGET_LAGS);

  static final Shape BY_ATTRIBUTE =
      Shape.mapping("").requiring("attribute", Shape.value("A column of the source's attributes."));
  static final Shape HOLDOUT_RULE =
      SourceShapes.RANGE
          .with("folds", Shape.value("Rolling folds."))
          .with("blocks", Shape.value("Blocked cross-validation."));
  static final Shape SEPARATION =
      Shape.mapping("")
          .requiring("appliance", Shape.value("", "each").orList())
          .with("algorithm", Shape.anything("For the appliance."));

  private static final Shape ISSUE =
      Shape.mapping("")
          .requiring("at", Shape.value("A time on the calendar's clock.", "10:00"))
          .with("every", Shape.value("By default 1d.", "1d", "6h", "1w"))
          .with("on", Shape.word("With every: 1w.", DayOfWeek.class))
          .with(
              "covers",
              Shape.either(
                  "By default next-day.",
                  Shape.value("A duration from the issue time.", "next-day", "36h"),
                  Shape.mapping("Local days after that of the issue.")
                      .requiring("fromDay", Shape.value(""))
                      .requiring("toDay", Shape.value(""))));

  private static final Shape LEVELS =
      Shape.mapping("Every node of a network.")
          .with("levels", Shape.value("Columns of the attributes, or meter.", "meter").orList())
          .with("crossed", Shape.value("Levels that need not nest in the others.").orList())
          .with(
              "measured", Shape.value("The column in which a parent's own meter names its level."))
          .with(
              "steps",
              Shape.value("Longer steps that must agree with the technique's own.", "1d").orList());

  static final Shape SEARCH =
      Shape.mapping("Dynamic tuning at the technique's own horizons.")
          .with("folds", Shape.value("By default 3."))
          .with(
              "budget",
              Shape.value("The most trial fits for one choice, spent by successive halving."));

  private DecisionShapes() {}

  static Shape predictorSets() {
    Shape set =
        Shape.named("", PREDICTOR)
            .with(Predictor.LOAD, PREDICTOR)
            .with(Leaders.KEY, Shape.either("", LEADERS, PREDICTOR));
    for (CalendarField field : CalendarField.values()) {
      set = set.with(field.key(), PREDICTOR);
    }
    return Shape.named("Sets of predictors, which the decision predictors names.", set);
  }

  static Shape decisions() {
    Shape all =
        Shape.mapping("One value locks a decision in; a list is options; every combination runs.");
    for (Decision<?> decision : Decision.all()) {
      all = all.with(decision.name(), option(decision).orList());
    }
    return all;
  }

  private static Shape option(Decision<?> decision) {
    String fallback = Technique.defaults().option(decision).label();
    String described = "By default " + fallback + ".";
    if (decision.equals(Decision.TARGET)) {
      return Shape.either(described, Shape.word("", decision.words()), LEVELS);
    }
    if (decision.equals(Decision.TUNING)) {
      return Shape.either(described, Shape.word("", decision.words()), SEARCH);
    }
    if (!decision.words().isEmpty()) {
      return Shape.word(described, decision.words());
    }
    return switch (decision.name()) {
      case "algorithm" -> algorithm();
      case "span" -> Shape.either(described, Shape.value("", fallback, "365d"), SourceShapes.RANGE);
      case "clusterBy" ->
          Shape.either(described, Shape.word("", ClusterBy.Measure.class), BY_ATTRIBUTE);
      case "holdoutRule" ->
          Shape.either(described, Shape.word("", HoldoutRule.Plain.class), HOLDOUT_RULE);
      case "issue" -> Shape.either(described, Shape.value("", fallback, "10:00"), ISSUE);
      case "separate" -> Shape.either(described, Shape.value("", fallback, "each"), SEPARATION);
      default -> Shape.value(described, fallback);
    };
  }

  static Shape algorithm() {
    Stream<Shape> withSettings =
        Learner.names().stream()
            .map(
                name -> {
                  Shape shape =
                      Shape.mapping("")
                          .requiring("class", Shape.word("", name))
                          .with("name", Shape.value("What the outputs call it."));
                  for (String setting : Learner.settingNames(name)) {
                    shape = shape.with(setting, Shape.anything(""));
                  }
                  return shape;
                });
    return Shape.either(
        "A name, or a mapping with a class and its settings.",
        Stream.concat(Stream.of(Shape.word("", Learner.names())), withSettings)
            .toArray(Shape[]::new));
  }
}
