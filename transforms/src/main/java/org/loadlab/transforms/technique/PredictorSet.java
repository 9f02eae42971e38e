package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Step;

/** The predictors of a technique. */
public record PredictorSet(List<Predictor> predictors) implements Serializable {
  /** Checks that there is a predictor. */
  public PredictorSet {
    if (predictors.isEmpty()) {
      throw new InputException(
          "the predictor set is empty", "Add a predictor, such as load: {lookBacks: [0]}");
    }
    if (predictors.stream().filter(predictor -> predictor.leaders().isPresent()).count() > 1) {
      throw new InputException("the predictor set has leaders twice", "Keep one");
    }
    predictors = List.copyOf(predictors);
  }

  /** The leaders that it reads, if any. */
  public Optional<Leaders> leaders() {
    return predictors.stream().flatMap(predictor -> predictor.leaders().stream()).findFirst();
  }

  /** The load at the origin, a day and a week (or a season) before the target, and the calendar. */
  public static PredictorSet defaultAt(Step step) {
    boolean withinDay = step.day() > 1;
    boolean weekly = withinDay || step.equals(Step.ofSeconds(Step.DAY));
    List<Length> lags =
        IntStream.of(step.day(), step.week())
            .filter(lag -> lag > 1)
            .distinct()
            .mapToObj(Length::steps)
            .toList();
    List<Predictor> predictors = new ArrayList<>();
    predictors.add(
        Predictor.of(Predictor.LOAD).withLookBacks(List.of(Length.steps(0))).withTargetLags(lags));
    if (withinDay) {
      predictors.add(Predictor.of("hourOfDay").withCoding(Predictor.Coding.CYCLIC));
    }
    if (weekly) {
      predictors.add(Predictor.of("dayOfWeek").withCoding(Predictor.Coding.DUMMY));
      predictors.add(Predictor.of("holiday"));
    }
    return new PredictorSet(predictors);
  }

  @Override
  public String toString() {
    return predictors.toString();
  }
}
