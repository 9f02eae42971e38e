package org.loadlab.transforms.evaluate;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.backtest.Status;
import org.loadlab.transforms.backtest.Trial;
import org.loadlab.transforms.numerics.ExactSum;

/** The mean of some meters' scores, added in any order. */
final class ScoreMean implements Serializable {
  private @Nullable Score any;
  private ExactSum[] sums = new ExactSum[0];
  private int[] defined = new int[0];
  private int all;
  private int ran;
  private long points;
  private long zeroActuals;
  private long engines;
  private long unconverged;
  private double seconds;
  private boolean sawFuture;
  private @Nullable Trial firstFault;

  private void startWith(Score score) {
    if (any == null) {
      any = score;
      defined = new int[score.metrics().size()];
      sums = Stream.generate(ExactSum::new).limit(defined.length).toArray(ExactSum[]::new);
    }
  }

  private void keepFirst(@Nullable Trial fault) {
    if (fault != null && (firstFault == null || Trial.ORDER.compare(fault, firstFault) < 0)) {
      firstFault = fault;
    }
  }

  void add(ScoreMean other) {
    if (other.any == null) {
      return;
    }
    startWith(other.any);
    keepFirst(other.firstFault);
    all += other.all;
    ran += other.ran;
    points += other.points;
    zeroActuals += other.zeroActuals;
    engines += other.engines;
    unconverged += other.unconverged;
    seconds += other.seconds;
    sawFuture |= other.sawFuture;
    for (int i = 0; i < sums.length; i++) {
      sums[i].add(other.sums[i]);
      defined[i] += other.defined[i];
    }
  }

  void add(Score score) {
    startWith(score);
    Trial trial = score.trial();
    all++;
    if (trial.status() != Status.OK) {
      keepFirst(trial);
      return;
    }
    ran++;
    points += score.points();
    zeroActuals += score.zeroActuals();
    engines += trial.engines();
    unconverged += trial.unconverged();
    seconds += trial.seconds();
    sawFuture |= trial.sawFuture();
    for (int i = 0; i < sums.length; i++) {
      if (!Double.isNaN(score.value(i))) {
        sums[i].add(score.value(i));
        defined[i]++;
      }
    }
  }

  /** The mean, or the one score of a total. */
  Score score() {
    Score any = requireNonNull(this.any);
    if (any.trial().meter().isEmpty()) {
      return any;
    }
    double[] means = new double[sums.length];
    Arrays.setAll(means, i -> sums[i].value() / defined[i]);
    Status status = ran == 0 ? requireNonNull(firstFault).status() : Status.OK;
    Trial trial =
        new Trial(
            any.trial().technique(),
            any.trial().repeat(),
            "",
            status,
            remarks(any.metrics()),
            sawFuture,
            ran,
            engines,
            seconds);
    return new Score(
        trial.withUnconverged(unconverged).at(any.trial().networkLevel()),
        points,
        zeroActuals,
        any.metrics(),
        means);
  }

  /** Says whom the means leave out. */
  private String remarks(List<String> names) {
    List<String> remarks = new ArrayList<>();
    if (firstFault != null) {
      remarks.add(
          "ran on "
              + ran
              + " of "
              + all
              + (firstFault.level().isEmpty() ? " meters; on " : " nodes; on ")
              + Names.quote(firstFault.meter())
              + ": "
              + firstFault.reason());
    }
    SortedMap<Integer, List<String>> fewer = new TreeMap<>();
    IntStream.range(0, defined.length)
        .filter(i -> defined[i] > 0 && defined[i] < ran)
        .forEach(
            i -> fewer.computeIfAbsent(defined[i], unused -> new ArrayList<>()).add(names.get(i)));
    fewer.forEach(
        (count, metrics) ->
            remarks.add(
                "Over " + count + " of " + ran + " meters: " + String.join(", ", metrics) + "."));
    return String.join(" ", remarks);
  }
}
