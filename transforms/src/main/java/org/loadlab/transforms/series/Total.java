package org.loadlab.transforms.series;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.beam.sdk.transforms.Combine;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.numerics.FixedPointSums;

/**
 * A weighted sum of series on one timeline. It adds in fixed point, so the order in which terms
 * arrive cannot change a digit.
 */
@Internal
public final class Total implements Serializable {
  private static final int MOST_FILLED_PERCENT = 10;

  /** A series as it enters a sum. */
  public record Term(Series series, Timeline timeline, double weight) implements Serializable {}

  // A runner may make one accumulator per meter, so a lone term is only pointed at.
  private @Nullable Term lone;
  private @Nullable Sums sums;

  /** Adds a term. */
  public void add(Term term) {
    if (lone == null && sums == null) {
      lone = term;
      return;
    }
    Series series = term.series().resample(term.timeline());
    covering(series.axis()).add(series, term.weight());
  }

  /** Adds every term of another total. */
  public void add(Total other) {
    if (other.lone != null) {
      add(other.lone);
    } else if (other.sums != null) {
      covering(other.sums.axis).add(other.sums);
    }
  }

  /** The sum, a gap where no term has a value, and filled where over a tenth of its terms were. */
  public Series sum(String id) {
    Sums all = settled();
    double[] values = new double[all.axis.size()];
    BitSet filled = new BitSet();
    for (int i = 0; i < values.length; i++) {
      values[i] = all.terms[i] == 0 ? Double.NaN : all.values.get(i);
      filled.set(i, 100L * all.filled[i] > (long) MOST_FILLED_PERCENT * all.terms[i]);
    }
    return Series.wrap(id, all.axis, values).with(all.axis, values, filled);
  }

  /** The mean of the terms that have a value at each step. */
  public Series mean(String id) {
    Sums all = settled();
    double[] values = new double[all.axis.size()];
    Arrays.setAll(values, i -> all.values.get(i) / all.terms[i]);
    return Series.wrap(id, all.axis, values);
  }

  private Sums settled() {
    return lone != null ? Sums.of(lone) : requireNonNull(sums, "a total of nothing");
  }

  private Sums covering(Axis axis) {
    Sums held = lone == null && sums == null ? new Sums(axis) : settled();
    lone = null;
    long first = Math.min(axis.first(), held.axis.first());
    long end = Math.max(axis.first() + axis.size(), held.axis.first() + held.axis.size());
    if (end - first > held.axis.size()) {
      Sums wider = new Sums(new Axis(axis.timeline(), first, Math.toIntExact(end - first)));
      wider.add(held);
      held = wider;
    }
    sums = held;
    return held;
  }

  private static final class Sums implements Serializable {
    final Axis axis;
    final FixedPointSums values;
    final int[] terms;
    final int[] filled;

    Sums(Axis axis) {
      this.axis = axis;
      values = new FixedPointSums(axis.size());
      terms = new int[axis.size()];
      filled = new int[axis.size()];
    }

    static Sums of(Term term) {
      Series series = term.series().resample(term.timeline());
      Sums sums = new Sums(series.axis());
      sums.add(series, term.weight());
      return sums;
    }

    void add(Series series, double weight) {
      int shift = (int) (series.axis().first() - axis.first());
      double[] added = series.values();
      for (int i = 0; i < added.length; i++) {
        if (!Double.isNaN(added[i])) {
          values.add(i + shift, weight * added[i]);
          terms[i + shift]++;
        }
      }
      series.filled().stream()
          .filter(i -> !Double.isNaN(added[i]))
          .forEach(i -> filled[i + shift]++);
    }

    void add(Sums other) {
      int shift = (int) (other.axis.first() - axis.first());
      values.add(shift, other.values);
      for (int i = 0; i < other.axis.size(); i++) {
        terms[i + shift] += other.terms[i];
        filled[i + shift] += other.filled[i];
      }
    }
  }

  /** Makes totals with Beam's {@code Combine}. */
  public static final class Fn extends Combine.CombineFn<Term, Total, Total> {
    @Override
    public Total createAccumulator() {
      return new Total();
    }

    @Override
    public Total addInput(Total total, Term term) {
      total.add(term);
      return total;
    }

    @Override
    public Total mergeAccumulators(Iterable<Total> totals) {
      Total merged = new Total();
      totals.forEach(merged::add);
      return merged;
    }

    @Override
    public Total extractOutput(Total total) {
      return total;
    }
  }
}
