package org.loadlab.runners.cli;

import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.loadlab.runners.setup.Gauge;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.backtest.Backtest;

/**
 * Shows how much fitting is done and how long the rest will take, if standard error is a terminal.
 */
final class ProgressDisplay implements AutoCloseable {
  private static final int WIDEST = 100;
  private static final String READING = "Reading the data...";

  private final Console console;
  private final int width;
  private long fittingSince;
  private boolean closed;

  ProgressDisplay(Console console) {
    this.console = console;
    width = Math.min(WIDEST, console.columns() - 1);
    draw(READING);
  }

  Gauge gauge() {
    return width > 0 ? this::show : Gauge.NONE;
  }

  private synchronized void show(Map<String, Long> counters) {
    ToLongFunction<String> count = name -> counters.getOrDefault(name, 0L);
    long planned = count.applyAsLong(Backtest.FITS_PLANNED);
    long done = count.applyAsLong(Backtest.FITS_DONE) + count.applyAsLong(Counters.FITS_REUSED);
    if (done >= planned && count.applyAsLong(Counters.HOMES_FITTED) > 0) {
      draw(stacking(count));
    } else {
      draw(planned == 0 ? reading(count) : fitting(count, done, planned));
    }
  }

  private static String reading(ToLongFunction<String> count) {
    long rows = count.applyAsLong(Counters.ROWS_READ);
    return rows == 0
        ? READING
        : String.format(
            Locale.ROOT,
            "Reading the data: %,d rows, %,d repairs",
            rows,
            count.applyAsLong(Counters.REPAIRS));
  }

  /** Its stages take unlike times, so there is no estimate. */
  private static String stacking(ToLongFunction<String> count) {
    long homes = count.applyAsLong(Counters.HOMES_FITTED);
    long scheduled = count.applyAsLong(Counters.HOMES_SCHEDULED);
    return scheduled > 0
        ? String.format(Locale.ROOT, "Scheduling batteries: %,d of %,d homes", scheduled, homes)
        : String.format(
            Locale.ROOT,
            "Stacking: experts for %,d homes, %,d passes over a home",
            homes,
            count.applyAsLong(Counters.HOME_PASSES));
  }

  private String fitting(ToLongFunction<String> count, long done, long planned) {
    fittingSince = fittingSince == 0 ? System.nanoTime() : fittingSince;
    long failed = count.applyAsLong(Counters.FITS_FAILED);
    double worked = (double) count.applyAsLong(Counters.WORK_DONE);
    double reused = (double) count.applyAsLong(Counters.WORK_REUSED);
    double work = (double) Math.max(1, count.applyAsLong(Counters.WORK_PLANNED));
    double delivered =
        (double) count.applyAsLong(Counters.DELIVERED)
            / (double) Math.max(1, count.applyAsLong(Counters.DELIVERIES_PLANNED));
    boolean heldBack = done < planned && delivered * work > worked + reused;
    worked = heldBack ? delivered * work - reused : worked;
    double share = Math.min(1, (worked + reused) / work);
    long left =
        Math.round(
            (double) (System.nanoTime() - fittingSince)
                / 1e9
                * Math.max(0, work - worked - reused)
                / worked);
    String tail =
        "] "
            + (heldBack ? (int) (100 * share) + "% of " : done + "/")
            + planned
            + " fits"
            + (failed > 0 ? ", " + failed + " failed" : "")
            + ", "
            + (done >= planned
                ? "finishing"
                : worked < 0.02 * (work - reused)
                    ? "estimating"
                    : String.format(Locale.ROOT, "%d:%02d left", left / 60, left % 60));
    int room =
        Math.max(
            0,
            width
                - "Fitting [".length()
                - Math.max(tail.length(), "] 00000/00000 fits, 000:00 left".length()));
    int filled = (int) (room * share);
    return "Fitting [" + "=".repeat(filled) + " ".repeat(room - filled) + tail;
  }

  private synchronized void draw(String line) {
    if (width > 0 && !closed) {
      console
          .errStream()
          .print(String.format(Locale.ROOT, "\r%-" + width + "." + width + "s\r", line));
    }
  }

  @Override
  public synchronized void close() {
    draw("");
    closed = true;
  }
}
