package org.loadlab.transforms.model;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.loadlab.transforms.Internal;

/**
 * How dynamic tuning tries its candidates. Each fold is a stretch near the end of the training
 * data, forecast by a fit on all that comes before it.
 *
 * @param folds how many there are
 * @param budget the most trial fits for one choice; 0 if every candidate is tried on every fold
 * @param atHorizons whether series models are tried as the technique will use them, and not a
 *     season ahead
 */
@Internal
public record Validation(int folds, int budget, boolean atHorizons) implements Serializable {
  /** That of the word {@code dynamic}. */
  public static final Validation PLAIN = new Validation(1, 0, false);

  /** The first fit learns from so many times as much as a fold holds. */
  private static final int HEAD_PARTS = 4;

  /**
   * Where the training of a fold ends, counted from 0 for the latest; with -1, where that fold
   * ends.
   */
  int cut(int size, int fold) {
    return size - (fold + 1) * Math.max(1, size / (HEAD_PARTS + folds));
  }

  /** The least size whose earliest fold has so much to learn from. */
  int around(int head) {
    return head + folds * (head / HEAD_PARTS + 1);
  }

  /** How many trial fits a choice among so many candidates takes. */
  public int trials(int candidates) {
    int trials = 0;
    for (int fold = 0, left = candidates;
        fold < folds && left > 1;
        fold++, left = survivors(left)) {
      trials += left;
    }
    return trials;
  }

  private int survivors(int candidates) {
    return budget == 0 ? candidates : (candidates + 1) / 2;
  }

  /**
   * The place of the candidate with the least error. Under a budget the worse half drops out after
   * each fold (Jamieson and Talwalkar, "Non-stochastic Best Arm Identification and Hyperparameter
   * Optimization"). On a tie the first listed wins; one whose error is not a number never does.
   */
  int best(int candidates, ToDoubleBiFunction<Integer, Integer> errorOnFold) {
    double[] errors = new double[candidates];
    List<Integer> left = IntStream.range(0, candidates).boxed().toList();
    for (int fold = 0; fold < folds && left.size() > 1; fold++) {
      for (int candidate : left) {
        double error = errorOnFold.applyAsDouble(candidate, fold);
        errors[candidate] += Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
      }
      left =
          left.stream()
              .sorted(
                  Comparator.<Integer>comparingDouble(candidate -> errors[candidate])
                      .thenComparing(candidate -> candidate))
              .limit(survivors(left.size()))
              .toList();
    }
    return left.get(0);
  }

  /** Technique ids are made from it. */
  @Override
  public String toString() {
    return equals(PLAIN) ? "" : " on " + folds + " folds within " + budget;
  }
}
