package org.loadlab.runners.setup;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Reads a running graph's counters for a gauge, until it is closed. */
final class Polling implements AutoCloseable {
  private static final long MILLISECONDS = 400;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  /** The reading gives nothing where the runner cannot say yet. */
  @SuppressWarnings({"FutureReturnValueIgnored", "ReferenceEquality"})
  Polling(Gauge gauge, Supplier<Optional<Map<String, Long>>> reading) {
    if (gauge != Gauge.NONE) {
      timer.scheduleWithFixedDelay(
          () -> reading.get().ifPresent(gauge::show),
          MILLISECONDS,
          MILLISECONDS,
          TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
