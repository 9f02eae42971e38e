package org.loadlab.runners.cli;

import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.loadlab.pipelines.folder.OnInterrupt;
import org.loadlab.runners.serve.Workbench;
import org.loadlab.transforms.InputException;
import picocli.CommandLine;

/** {@code loadlab serve}. */
@CommandLine.Command(
    name = "serve",
    description =
        "Opens a workbench for a folder of data and studies, to be used in a browser on this machine.")
final class ServeCommand implements Command {
  @CommandLine.Parameters(
      paramLabel = "FOLDER",
      arity = "0..1",
      description = "Where data, studies and results are kept (default: the current folder).")
  private String folder = ".";

  @CommandLine.Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port on 127.0.0.1 (default: any that is free).")
  private int port;

  @CommandLine.Option(
      names = "--max-upload",
      paramLabel = "MB",
      description = "The largest file that may be dropped on the page (default: 2000).")
  private int megabytes = 2000;

  @CommandLine.Option(
      names = "--allow-outside",
      description =
          "Lets studies name files outside the folder, environment variables and databases.")
  private boolean allowOutside;

  @Override
  @SuppressWarnings("try")
  public void run(Invocation invocation) {
    if (megabytes < 1) {
      throw new InputException("--max-upload", "it is under 1 MB", "Give a number of megabytes");
    }
    Path root = Path.of(folder).toAbsolutePath().normalize();
    Workbench workbench =
        Workbench.start(
            new Workbench.Settings(
                root, port, megabytes * 1_000_000L, !allowOutside, WorkbenchChild.class.getName()));
    try (workbench;
        OnInterrupt stop = new OnInterrupt(workbench::close)) {
      Console console = invocation.console();
      console.say("The workbench for " + root + " is at");
      console.say("  " + workbench.address());
      console.say(
          "Open that address in a browser, and keep it to yourself. Ctrl-C stops the workbench.");
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
