package org.loadlab.runners.serve;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loadlab.io.file.Confinement;

/** Starts commands on this process's Java, flags and class path, and ends them when it ends. */
final class Children implements AutoCloseable {
  /** Those that only look, and give way to a newer one. */
  private static final Set<String> ERRANDS = Set.of("preview", "estimate");

  /** Flags that are about this very process: its terminal, its debugger, its recordings. */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-Dloadlab\\.(stderr|columns).*|-agentlib.*|-javaagent.*|-XX:StartFlightRecording.*");

  private final Workspace workspace;
  private final String mainClass;
  private final Map<String, Child> latest = new TreeMap<>();
  private long started;
  private boolean closed;

  Children(Workspace workspace, String mainClass) {
    this.workspace = workspace;
    this.mainClass = mainClass;
  }

  synchronized void start(Child.Order order) throws IOException {
    if (closed) {
      throw Refusal.conflict("The workbench is stopping.");
    }
    if (ERRANDS.contains(order.kind())) {
      // The page has moved on from whatever either of them was for.
      ERRANDS.forEach(this::cancel);
    } else {
      for (Child other : latest.values()) {
        if (other.isRunning() && !ERRANDS.contains(other.order().kind())) {
          throw Refusal.conflict(
              "A "
                  + other.order().kind()
                  + " of "
                  + other.order().study()
                  + " is still going. Wait for it, or cancel it.");
        }
      }
      cancel("estimate");
    }
    Process process =
        new ProcessBuilder(command(order.arguments())).directory(workspace.root().toFile()).start();
    latest.put(order.kind(), Child.watching(++started, order, process));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The page sees the end in the child's status.
  synchronized void cancel(String kind) {
    Child child = latest.get(kind);
    if (child != null) {
      child.cancel();
    }
  }

  /** The latest of each kind. */
  synchronized List<Child.Status> statuses() {
    return latest.values().stream().map(child -> child.status(workspace::shorten)).toList();
  }

  private List<String> command(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !NOT_INHERITED.matcher(flag).matches())
        .forEach(command::add);
    command.add("-Dloadlab.columns=1000");
    command.add("-Dline.separator=\n");
    command.add("-Djava.io.tmpdir=" + workspace.scratch());
    if (Confinement.isInForce()) {
      command.add("-D" + Confinement.PROPERTY + "=" + workspace.root());
    }
    command.add("-cp");
    command.add(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(mainClass);
    command.addAll(arguments);
    return command;
  }

  @Override
  public synchronized void close() {
    closed = true;
    latest.values().stream().map(Child::cancel).toList().forEach(CompletableFuture::join);
  }
}
