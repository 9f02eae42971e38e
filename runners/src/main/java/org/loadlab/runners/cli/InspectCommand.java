package org.loadlab.runners.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.source.Source;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.pipelines.inspect.Inspection;
import org.loadlab.pipelines.inspect.ShardedExport;
import org.loadlab.pipelines.inspect.Survey;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.transforms.InputException;
import picocli.CommandLine;

/** {@code loadlab inspect}. */
@CommandLine.Command(
    name = "inspect",
    sortOptions = false,
    description = "Says how meter and weather exports are read, and what they hold.")
final class InspectCommand implements Command {
  @CommandLine.Option(
      names = "--export",
      paramLabel = "FILE",
      description =
          "Also writes meter,time,value: UTC interval starts, kWh, nothing filled in. As CSV, as NAME.parquet, or in shards as NAME.parquet/.")
  private @Nullable String export;

  @CommandLine.Mixin private SourceOptions options = new SourceOptions();
  @CommandLine.Mixin private RunnerOption runner = new RunnerOption();

  @Override
  public void run(Invocation invocation) {
    Console console = invocation.console();
    Launcher launcher = runner.launcher(invocation);
    Source source = options.source();
    List<FileRoles.Sorted> files = FileRoles.of(source);
    boolean readable = files.stream().anyMatch(file -> file.fault() == null);
    for (FileRoles.Sorted file : files) {
      if (file.fault() != null && (file.role() == FileRoles.Role.UNKNOWN || !readable)) {
        throw file.fault();
      }
    }
    Inspection inspection =
        Inspection.of(source, files, export == null ? null : target(export, files), launcher);
    print("Meter readings", inspection.load(), console);
    print("Weather", inspection.weather(), console);
    new TreeMap<>(inspection.forecasts())
        .forEach(
            (role, survey) ->
                print(
                    role == FileRoles.Role.WEATHER_FORECASTS
                        ? "Forecasts of the weather"
                        : "Forecasts",
                    survey,
                    console));
    inspection
        .paths(FileRoles.Role.ATTRIBUTES)
        .forEach(path -> console.say(shown(path) + ": attributes of meters"));
  }

  private static String target(String export, List<FileRoles.Sorted> files) {
    InputFiles.requireFileSystem(export);
    String path =
        InputFiles.isRemote(export)
            ? export
            : Path.of(export).toAbsolutePath().normalize().toString();
    if (ShardedExport.isAskedBy(export)) {
      String within = path.replaceFirst("/?$", "/");
      if (files.stream().anyMatch(file -> file.file().path().startsWith(within))) {
        throw new InputException(
            export, "it holds files that are being read", "Give --export another folder's name");
      }
      OutputFiles.requireWritable(within);
      return within;
    }
    boolean folder = export.endsWith("/") || new File(path).isDirectory();
    if (folder || files.stream().anyMatch(file -> file.file().path().equals(path))) {
      throw new InputException(
          export,
          folder ? "it is a folder" : "it is one of the files being read",
          "Give --export another file's name");
    }
    return OutputFiles.requireWritableFile(path);
  }

  /** What the files hold comes first, and then how they were understood. */
  private static void print(String title, @Nullable Survey survey, Console console) {
    if (survey == null) {
      return;
    }
    console.say(
        title
            + ", in "
            + DataNotes.count(
                survey.layouts().stream().mapToLong(files -> files.names().size()).sum(), "file"));
    survey.lines().forEach((label, lines) -> print(label, lines, console));
    print("", survey.rejections(), console);
    console.say("");
    for (Survey.Files files : survey.layouts()) {
      console.say(
          "How it reads "
              + shown(files.names().get(0))
              + (files.names().size() > 1
                  ? " and " + DataNotes.count(files.names().size() - 1L, "more file")
                  : ""));
      print("format", List.of(files.description().format()), console);
      files
          .description()
          .details()
          .forEach((label, text) -> print(label, text.lines().toList(), console));
      console.say("");
    }
    survey.assumptions().forEach(console::note);
  }

  private static void print(String label, List<String> lines, Console console) {
    for (int i = 0; i < lines.size(); i++) {
      console.say(String.format(Locale.ROOT, "  %-10s  %s", i == 0 ? label : "", lines.get(i)));
    }
  }

  /** Relative to the current folder, if it is within it. */
  private static String shown(String path) {
    String here = Path.of("").toAbsolutePath() + File.separator;
    return path.startsWith(here) ? path.substring(here.length()) : path;
  }
}
