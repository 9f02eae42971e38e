package org.loadlab.runners.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One command in a process of its own, so that nothing that befalls it reaches the server. */
final class Child {
  private static final int MOST_LINES = 200;
  private static final int GRACE_SECONDS = 5;
  private static final Pattern BAR = Pattern.compile(" ?\\[(=*)( *)]");
  private static final Pattern JVM_NOISE =
      Pattern.compile(
          "WARNING: Using incubator modules.*|.*compiler directives added|Picked up \\w+_OPTIONS.*");

  /**
   * What a command is for.
   *
   * @param kind such as {@code run}
   * @param study the study's name
   * @param target what it makes or looks at, such as a run's name
   */
  record Order(String kind, String study, String target, List<String> arguments) {}

  /**
   * How a command stands.
   *
   * @param state running, done, failed or cancelled
   * @param progress the last line of progress, without its bar
   * @param share how full that bar is, or null
   */
  record Status(
      long id,
      String kind,
      String study,
      String target,
      String state,
      long seconds,
      String progress,
      @Nullable Double share,
      List<String> results,
      List<String> notes) {}

  private final long id;
  private final Order order;
  private final Process process;
  private final long start = System.nanoTime();
  private final Deque<String> results = new ArrayDeque<>();
  private final Deque<String> notes = new ArrayDeque<>();
  private String progress = "";
  private String state = "running";
  private long end;
  private boolean cancelled;

  private Child(long id, Order order, Process process) {
    this.id = id;
    this.order = order;
    this.process = process;
  }

  static Child watching(long id, Order order, Process process) {
    Child child = new Child(id, order, process);
    Thread out = new Thread(() -> child.read(process.getInputStream(), child.results));
    Thread err =
        new Thread(
            () -> {
              child.read(process.getErrorStream(), child.notes);
              child.awaitEnd(out);
            });
    out.start();
    err.start();
    return child;
  }

  Order order() {
    return order;
  }

  synchronized boolean isRunning() {
    return state.equals("running");
  }

  /** Asks it to end, as Ctrl-C does, so that it tidies its folder; and kills it if it will not. */
  synchronized CompletableFuture<Process> cancel() {
    cancelled |= process.isAlive();
    process.toHandle().destroy();
    CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS)
        .execute(() -> process.toHandle().destroyForcibly());
    return process.onExit();
  }

  synchronized Status status(UnaryOperator<String> shorten) {
    Matcher bar = BAR.matcher(progress);
    int width = bar.find() ? bar.group(1).length() + bar.group(2).length() : 0;
    Double share = width == 0 ? null : (double) bar.group(1).length() / width;
    return new Status(
        id,
        order.kind(),
        order.study(),
        order.target(),
        state,
        TimeUnit.NANOSECONDS.toSeconds((isRunning() ? System.nanoTime() : end) - start),
        bar.replaceFirst(":"),
        share,
        results.stream().map(shorten).toList(),
        notes.stream().map(shorten).toList());
  }

  /** A line that ends in a carriage return is progress, which a terminal would overwrite. */
  private void read(InputStream stream, Deque<String> lines) {
    try (Reader in = new InputStreamReader(stream, UTF_8)) {
      StringBuilder line = new StringBuilder();
      for (int next; (next = in.read()) >= 0; ) {
        if (next == '\r' || next == '\n') {
          take(line.toString().stripTrailing(), next == '\r', lines);
          line.setLength(0);
        } else {
          line.append((char) next);
        }
      }
    } catch (IOException e) {
      take("Its output was cut short.", false, lines);
    }
  }

  private synchronized void take(String line, boolean isProgress, Deque<String> lines) {
    if (line.isEmpty() || JVM_NOISE.matcher(line).matches()) {
      return;
    }
    if (isProgress) {
      progress = line;
    } else if (lines.add(line) && lines.size() > MOST_LINES) {
      lines.removeFirst();
    }
  }

  private void awaitEnd(Thread output) {
    try {
      output.join();
      finish(process.waitFor());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void finish(int status) {
    end = System.nanoTime();
    state = status == 0 ? "done" : cancelled ? "cancelled" : "failed";
    if (state.equals("failed") && notes.stream().noneMatch(line -> line.startsWith("loadlab: "))) {
      notes.add(
          "loadlab: the process ended with status "
              + status
              + ". The system may have stopped it for want of memory.");
    }
  }
}
