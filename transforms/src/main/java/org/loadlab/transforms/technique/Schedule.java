package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Length;
import org.loadlab.transforms.series.Share;
import org.loadlab.transforms.series.Step;

/**
 * When forecasts are made, of which steps, and by a fit on what. All counts are in steps.
 *
 * @param split the span and what is held out of it
 * @param lookAhead from an origin to the first step it forecasts
 * @param cycle between origins
 * @param retrain between fits, or 0 for one fit
 * @param window the most steps that a fit sees, or 0 for all
 * @param inSample whether the training steps are forecast, not the held-out ones
 * @param earliestOrigin origins before it lack the history that the model reads
 */
@Internal
public record Schedule(
    Split split,
    int lookAhead,
    int cycle,
    int retrain,
    int window,
    boolean inSample,
    int earliestOrigin)
    implements Serializable {
  /** The steps that are forecast, rising, each with its origin. */
  public record Points(int[] origins, int[] steps) {
    /** How many there are. */
    public int size() {
      return steps.length;
    }
  }

  /**
   * A technique's schedule on a series.
   *
   * @throws org.loadlab.transforms.InputException if it does not fit the series
   */
  public static Schedule of(Technique technique, Axis axis, int horizon) {
    Step step = axis.step();
    boolean competition = Split.testedBy(technique) == HoldoutRule.Plain.COMPETITION;
    return new Schedule(
        Split.of(technique, axis, horizon),
        competition ? 1 : steps(technique, Decision.LOOK_AHEAD, step),
        competition ? horizon : steps(technique, Decision.UPDATE_CYCLE, step),
        steps(technique, Decision.RETRAIN, step),
        steps(technique, Decision.WINDOW, step),
        technique.get(Decision.TEST_ON) == Decision.TestOn.IN_SAMPLE,
        0);
  }

  private static int steps(Technique technique, Decision<Length> decision, Step step) {
    return technique.find(decision).map(length -> length.stepsOf(step, decision.name())).orElse(0);
  }

  /** The same schedule without the origins before a position. */
  public Schedule startingAt(int origin) {
    return new Schedule(
        split, lookAhead, cycle, retrain, window, inSample, Math.max(origin, tested().get(0) - 1));
  }

  /**
   * Whether the tested steps may lie at the very start of the span, where no model has a history.
   */
  public boolean testsTheStart() {
    return inSample || split.bounds().get(0) == split.from();
  }

  /** Whether a fit learns from steps that come after one of its origins. */
  public boolean trainsOnTheFuture() {
    return inSample || (window == 0 && split.training().hasHole());
  }

  /** The position after the last one that is scored under a clip. */
  public int scoredTo(Share clip) {
    List<Integer> tested = tested();
    return tested.get(tested.size() - 1) - clip.of(split.held());
  }

  private List<Integer> tested() {
    if (!inSample) {
      return split.bounds();
    }
    Training all = inSampleTraining();
    return List.of(all.from(), all.to());
  }

  private Training inSampleTraining() {
    int cut = split.bounds().get(0) == split.from() ? split.to() : split.bounds().get(0);
    return Training.of(window == 0 ? split.from() : Math.max(split.from(), cut - window), cut);
  }

  /** Lists the points. */
  public Points points() {
    IntStream.Builder origins = IntStream.builder();
    IntStream.Builder steps = IntStream.builder();
    List<Integer> tested = tested();
    for (int i = 1; i < tested.size(); i++) {
      int first = tested.get(i - 1) - 1;
      for (int step = first + lookAhead; step < tested.get(i); step++) {
        int origin = first + (step - first - lookAhead) / cycle * cycle;
        if (origin >= earliestOrigin) {
          origins.add(origin);
          steps.add(step);
        }
      }
    }
    return new Points(origins.build().toArray(), steps.build().toArray());
  }

  /** What the fit that is in force at an origin has learnt from. */
  public Training trainingAt(int origin) {
    if (inSample) {
      return inSampleTraining();
    }
    int found = Collections.binarySearch(split.bounds(), origin + 1);
    int stretch = found >= 0 ? found : -found - 2;
    int start = split.bounds().get(stretch);
    int end = split.bounds().get(stretch + 1);
    int cut = retrain == 0 ? start : start + (origin + 1 - start) / retrain * retrain;
    for (int fold = 1;
        fold < split.folds() && Split.cut(start, end, fold, split.folds()) <= origin + 1;
        fold++) {
      cut = Math.max(cut, Split.cut(start, end, fold, split.folds()));
    }
    return window == 0
        ? Training.around(split.from(), split.to(), cut, end)
        : Training.of(Math.max(split.from(), cut - window), cut);
  }
}
