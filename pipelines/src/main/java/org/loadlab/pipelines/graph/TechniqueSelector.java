package org.loadlab.pipelines.graph;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.stored.Recommendation;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.io.stored.StoredSource;
import org.loadlab.io.stored.TechniqueNames;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;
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
    Optional<String> recommended =
        Recommendation.of(board, stored.fairPlaces(), run.ranking())
            .map(chosen -> chosen.row().technique());
    String id =
        named == null
            ? recommended.orElseThrow(() -> noRecommendation(board))
            : meant(named, board, recommended);
    String label = Names.quote(new Twins(board).name(id));
    Technique technique =
        listed(study, run.autoRecipe(), id)
            .orElseThrow(
                () ->
                    new InputException(
                        study.file() + ", decisions",
                        "they no longer give the run's technique " + label,
                        "Restore the options and predictor sets that it was run with, or run the study again"));
    requireNoPeeking(technique, label);
    if (technique.get(Decision.FORESIGHT) == Decision.Foresight.PERFECT) {
      throw new InputException(
          "--technique",
          "the technique " + label + " has perfect foresight, which nobody has in service",
          "Choose one with foresight: issued or none");
    }
    return Optional.of(technique.asOf(run.autoRecipe()));
  }

  /** The study's technique that had some id when a recipe of auto was the latest. */
  static Optional<Technique> listed(Study study, int recipe, String id) {
    return study.techniques().stream().filter(own -> own.asOf(recipe).id().equals(id)).findFirst();
  }

  /**
   * Of twins it is the recommended one, so that both ways of asking for it share models and a
   * ledger.
   */
  private String meant(String named, Scoreboard board, Optional<String> recommended) {
    TechniqueNames names = new TechniqueNames(stored(), board);
    try {
      List<String> ids = names.find(named).stream().map(Scoreboard.Row::technique).toList();
      return recommended.filter(ids::contains).orElse(ids.get(0));
    } catch (InputException e) {
      throw e.at("--technique");
    }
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
                        + "\""
                        + new Twins(board).name(best)
                        + "\""))
        .orElseGet(
            () ->
                new InputException(
                    run.folder(),
                    "no technique ran on " + Names.quote(source.name()),
                    "See the reasons in its scores.csv"));
  }

  private void requireNoPeeking(Technique technique, String label) {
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
                      + label
                      + " reads "
                      + Names.quote(series)
                      + " after its origin, which nobody knows yet",
                  "Choose another technique, or give that series forecasts");
            });
  }
}
