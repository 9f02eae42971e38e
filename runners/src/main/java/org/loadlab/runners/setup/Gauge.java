package org.loadlab.runners.setup;

import java.util.Map;

/** Is shown the Beam counters of a running graph, by name, a few times a second. */
public interface Gauge {
  /** Shows nothing, so that nothing need be read. */
  Gauge NONE = counters -> {};

  /** The counters so far. */
  void show(Map<String, Long> counters);
}
