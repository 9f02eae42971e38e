package org.loadlab.pipelines.graph;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.technique.CalendarField;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.Predictor;
import org.loadlab.transforms.technique.Technique;

/** Finds, for one source, the technique that a forecast is to use. */
record TechniqueSelector(Study study, StoredRun run, StudySource source) {
  /** What stands for the stack where a technique's id would. */
  static final String STACK = "stacking";

  /** Empty for the stack, which is the default of a study that has one and no grid of its own. */
  Optional<Technique> technique(@Nullable String named) {
    if (named == null ? study.stacking() != null && !study.ownGrid() : named.equals(STACK)) {
      return Optional.empty();
    }
    StoredSource stored = stored();
    Scoreboard board = stored.board();
    String id =
        named != null
            ? named
            : Recommendation.of(board, stored.fairPlaces(), run.ranking())
                .map(chosen -> chosen.row().technique())
                .orElseThrow(() -> noRecommendation(board));
    List<String> ran = board.rows().stream().map(Scoreboard.Row::technique).toList();
    if (!ran.contains(id)) {
      throw new InputException(
          "--technique",
          "no technique "
              + Names.quote(id)
              + " ran on "
              + Names.quote(stored.name())
              + " in "
              + run.folder(),
          "Take an id from its ranking.csv");
    }
    Technique technique =
        study.techniques().stream()
            .filter(own -> own.id().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        study.file() + ", decisions",
                        "they no longer give the run's technique " + id,
                        "Restore the options and predictor sets that it was run with, or run the study again"));
    requireNoPeeking(technique);
    if (technique.get(Decision.FORESIGHT) == Decision.Foresight.PERFECT) {
      throw new InputException(
          "--technique",
          "the technique " + id + " has perfect foresight, which nobody has in service",
          "Choose one with foresight: issued or none");
    }
    return Optional.of(technique.asOf(run.autoRecipe()));
  }

  /** The run's source of the same name; a lone source may have been renamed. */
  StoredSource stored() {
    List<StoredSource> all = run.sources();
    return all.stream()
        .filter(
            own ->
                own.name().equals(source.name())
                    || (all.size() == 1 && study.sources().size() == 1))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    study.file() + ", sources",
                    "the run in " + run.folder() + " has no source " + Names.quote(source.name()),
                    "Name the folder of this study's run with --from"));
  }

  private InputException noRecommendation(Scoreboard board) {
    return board.rows().stream()
        .min(Comparator.comparingInt(Scoreboard.Row::rank))
        .map(
            best ->
                new InputException(
                    run.folder(),
                    "it recommends no technique for "
                        + Names.quote(source.name())
                        + ", since every one saw the future",
                    "If you have forecasts of its known series, name one, as in --technique "
                        + best.technique()))
        .orElseGet(
            () ->
                new InputException(
                    run.folder(),
                    "no technique ran on " + Names.quote(source.name()),
                    "See the reasons in its scores.csv"));
  }

  private void requireNoPeeking(Technique technique) {
    technique
        .find(Decision.PREDICTORS)
        .filter(unused -> technique.learners().anyMatch(Learner::readsPredictors))
        .stream()
        .flatMap(set -> set.predictors().stream())
        .filter(predictor -> predictor.lookAheads().stream().anyMatch(ahead -> ahead.amount() > 0))
        .map(Predictor::series)
        .filter(
            series ->
                CalendarField.named(series, source.seriesNames()).isEmpty()
                    && !source.known().contains(series)
                    && !source.hasForecasts(series))
        .findFirst()
        .ifPresent(
            series -> {
              throw new InputException(
                  study.file() + ", predictorSets",
                  "the technique "
                      + technique.id()
                      + " reads "
                      + Names.quote(series)
                      + " after its origin, which nobody knows yet",
                  "Choose another technique, or give that series forecasts");
            });
  }
}
