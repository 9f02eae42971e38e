package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;
import org.loadlab.transforms.Names;

/**
 * A series' place in a network. The nodes are numbered with the sums first and the total at 0; the
 * others are the bottom nodes, of which every sum is made.
 *
 * @param index its number, which is the same at every step
 * @param bottoms how many bottom nodes it holds
 * @param above the sums that a bottom node is part of; none for a sum
 * @param sums how many sums the network has
 * @param all how many nodes the network has
 * @param finest the steps of the technique itself, if its own are longer
 */
@Internal
public record NetworkNode(
    Level level,
    String name,
    int index,
    int bottoms,
    List<Integer> above,
    int sums,
    int all,
    @Nullable Axis finest)
    implements Serializable {
  /** Whether other nodes add up to it. */
  public boolean isSum() {
    return index < sums;
  }

  /** As a message names it. */
  public String describe() {
    return level.name().equals(Level.TOTAL)
        ? "the total"
        : Names.printable(level.name()) + " " + Names.quote(name);
  }
}
