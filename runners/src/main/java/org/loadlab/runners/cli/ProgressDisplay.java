package org.loadlab.runners.cli;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.backtest.Progress;

/**
 * Shows how much fitting is done and how long the rest will take, if standard error is a terminal.
 */
final class ProgressDisplay implements AutoCloseable {
  /** Workers in this process find their display here, since a listener reaches them as a copy. */
  private static final Map<UUID, ProgressDisplay> OPEN = new ConcurrentHashMap<>();

  private static final int WIDEST = 100;
  private static final int TICKS = 1000;

  private final UUID id = UUID.randomUUID();
  private final Console console;
  private @Nullable ProgressBar bar;
  private long plannedFits;
  private long doneFits;
  private double plannedWork;
  private double doneWork;

  private ProgressDisplay(Console console) {
    this.console = console;
  }

  static ProgressDisplay start(Console console) {
    ProgressDisplay display = new ProgressDisplay(console);
    if (console.columns() > 0) {
      OPEN.put(display.id, display);
      console.errStream().print("Reading the data...\r");
    }
    return display;
  }

  Progress listener() {
    return new Listener(id);
  }

  private synchronized void add(
      long morePlannedFits, double morePlannedWork, long moreDoneFits, double moreDoneWork) {
    plannedFits += morePlannedFits;
    plannedWork += morePlannedWork;
    doneFits += moreDoneFits;
    doneWork += moreDoneWork;
    if (bar == null) {
      int width = Math.min(WIDEST, console.columns() - 1);
      long start = System.nanoTime();
      bar =
          new ProgressBarBuilder()
              .setInitialMax(TICKS)
              .setUpdateIntervalMillis(250)
              .continuousUpdate()
              .clearDisplayOnFinish()
              .setRenderer((state, length) -> render(width, (System.nanoTime() - start) / 1e9))
              .setConsumer(new ConsoleProgressBarConsumer(console.errStream(), width))
              .build();
    }
  }

  private synchronized String render(int width, double elapsed) {
    double share = plannedWork == 0 ? 0 : Math.min(1, doneWork / plannedWork);
    long left = Math.round(elapsed * (1 - share) / share);
    String tail =
        "] "
            + doneFits
            + "/"
            + plannedFits
            + " fits, "
            + (doneFits == plannedFits
                ? "scoring"
                : share < 0.02
                    ? "estimating"
                    : String.format(Locale.ROOT, "%d:%02d left", left / 60, left % 60));
    int room =
        Math.max(0, width - "Fitting [".length() - "] 00000/00000 fits, 000:00 left".length());
    int filled = (int) (room * share);
    return String.format(
        Locale.ROOT,
        "%-" + width + "s",
        "Fitting [" + "=".repeat(filled) + " ".repeat(room - filled) + tail);
  }

  @Override
  public void close() {
    if (OPEN.remove(id) != null) {
      ProgressBar shown;
      synchronized (this) {
        shown = bar;
      }
      if (shown != null) {
        shown.close();
      }
      console.errStream().print("\r" + " ".repeat(Math.min(WIDEST, console.columns() - 1)) + "\r");
    }
  }

  private record Listener(UUID id) implements Progress {
    @Override
    public void planned(long fits, double work) {
      Optional.ofNullable(OPEN.get(id)).ifPresent(display -> display.add(fits, work, 0, 0));
    }

    @Override
    public void done(long fits, double work) {
      Optional.ofNullable(OPEN.get(id)).ifPresent(display -> display.add(0, 0, fits, work));
    }
  }
}
