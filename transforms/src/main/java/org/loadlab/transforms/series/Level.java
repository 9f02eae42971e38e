package org.loadlab.transforms.series;

import java.io.Serializable;
import org.loadlab.transforms.Internal;

/**
 * One level of a network, at one step.
 *
 * @param name as the outputs write it
 * @param place among the levels of its target, from 0 for the total
 * @param nodes how many nodes it has
 * @param coarser whether its step is longer than the technique's own
 */
@Internal
public record Level(String name, int place, int nodes, boolean coarser) implements Serializable {
  /** The name of the top level, and of its one node. */
  public static final String TOTAL = "total";

  /** That of a forecast which belongs to no network. */
  public static final Level NONE = new Level("", 0, 0, false);
}
