package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.Comparator;
import org.loadlab.transforms.Internal;

/**
 * A weight that one fit gave to one of its members or candidates.
 *
 * @param part the cluster or the appliance that was fitted, from 0
 * @param issued the second at which the fit first forecast
 * @param horizon that of its engine; 0 for a model of all horizons
 */
@Internal
public record Choice(int part, long issued, int horizon, String member, double weight)
    implements Serializable {
  /** By part, time, horizon and member. */
  public static final Comparator<Choice> ORDER =
      Comparator.comparingInt(Choice::part)
          .thenComparingLong(Choice::issued)
          .thenComparingInt(Choice::horizon)
          .thenComparing(Choice::member);
}
