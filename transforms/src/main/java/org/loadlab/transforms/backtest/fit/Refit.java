package org.loadlab.transforms.backtest.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.Names;

/**
 * Why something that was kept could not be used. Each has a counter, from which the user is told.
 */
public enum Refit {
  DAMAGED("could not be read"),
  OUTDATED("had other inputs or holidays"),
  CORRECTED("had learnt from readings that have since been corrected"),
  UNSTORABLE("cannot be stored, being no plain data");

  private final String cause;

  Refit(String cause) {
    this.cause = cause;
  }

  /** Counts one more. */
  public void count() {
    Counters.ofBacktest(counter()).inc();
  }

  private String counter() {
    return "models." + Names.of(this);
  }

  /** From a pipeline's counters. */
  public static List<String> notes(Map<String, Long> counters) {
    return Arrays.stream(values())
        .filter(why -> counters.getOrDefault(why.counter(), 0L) > 0)
        .map(
            why ->
                "--models: "
                    + counters.get(why.counter())
                    + " of the models "
                    + why.cause
                    + ", and had to be fitted again")
        .toList();
  }
}
