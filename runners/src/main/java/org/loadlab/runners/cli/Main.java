package org.loadlab.runners.cli;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.loadlab.pipelines.folder.CodeVersion;
import org.loadlab.pipelines.folder.OnInterrupt;
import org.loadlab.runners.setup.BeamFlags;
import org.loadlab.transforms.InputException;
import picocli.CommandLine;

/**
 * The {@code loadlab} command. It exits with 0 when done, 2 if the input is at fault, 3 for an
 * alert, and 1 otherwise.
 */
@CommandLine.Command(
    name = "loadlab",
    description = "A forecasting laboratory for smart-meter data.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      ServeCommand.class,
      RunCommand.class,
      CheckCommand.class,
      ReportCommand.class,
      ForecastCommand.class,
      ScoreCommand.class,
      InspectCommand.class,
      InitCommand.class,
      SimulateCommand.class,
      SchemaCommand.class,
      CompletionCommand.class,
      ErrandCommand.class
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private static final List<String> WITH_A_PIPELINE =
      List.of("run", "check", "report", "forecast", "score");

  private Main() {}

  /** Runs one command, and ends the process. */
  public static void main(String[] args) {
    if (args.length > 0 && WITH_A_PIPELINE.contains(args[0])) {
      BeamFlags.loadAhead();
    }
    Console console = Console.ofProcess();
    System.exit(run(console, false, args));
  }

  static int run(Console console, boolean underFlink, String... args) {
    // Everything after "--" is Beam's.
    int dashes = List.of(args).indexOf("--");
    Invocation invocation =
        new Invocation(
            console,
            dashes < 0 ? List.of() : List.of(args).subList(dashes + 1, args.length),
            underFlink);
    CommandLine line =
        new CommandLine(new Main())
            .setOut(console.out())
            .setErr(console.err())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((fault, unused) -> usage(fault, console))
            .setExecutionStrategy(parsed -> execute(parsed, invocation));
    int status = line.execute(dashes < 0 ? args : Arrays.copyOf(args, dashes));
    console.out().flush();
    return status;
  }

  private static int execute(CommandLine.ParseResult parsed, Invocation invocation) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    Console console = invocation.console();
    if (!parsed.hasSubcommand()) {
      parsed.commandSpec().commandLine().usage(console.err());
      return BAD_INPUT;
    }
    try {
      Command command = (Command) parsed.subcommand().commandSpec().userObject();
      if (command.usesFiles()) {
        new BeamFlags(invocation.beamFlags()).registerFileSystems();
      }
      command.run(invocation);
      return command.status();
    } catch (RuntimeException | OutOfMemoryError e) {
      return OnInterrupt.isUnderWay() ? FAILED : report(e, console);
    }
  }

  private static int report(Throwable fault, Console console) {
    if (fault instanceof InputException || fault instanceof UncheckedIOException) {
      console.fault(fault.getMessage());
    } else if (Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
        .limit(100)
        .anyMatch(OutOfMemoryError.class::isInstance)) {
      console.fault(
          "out of memory. Give Java more, as in JAVA_OPTS=-Xmx8g loadlab ..., or on a cluster give the workers more.");
    } else {
      console.fault("an internal fault. Please report it with what follows.");
      fault.printStackTrace(console.err());
    }
    return fault instanceof InputException ? BAD_INPUT : FAILED;
  }

  private static int usage(CommandLine.ParameterException fault, Console console) {
    console.fault(
        fault.getMessage()
            + ". See: "
            + fault.getCommandLine().getCommandSpec().qualifiedName()
            + " --help");
    CommandLine.UnmatchedArgumentException.printSuggestions(fault, console.err());
    return BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"loadlab " + CodeVersion.release()};
    }
  }
}
