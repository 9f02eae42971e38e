package org.loadlab.runners.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.source.Source;
import org.loadlab.pipelines.graph.Launcher;
import org.loadlab.pipelines.inspect.Inspection;
import org.loadlab.pipelines.inspect.StarterStudy;
import org.loadlab.pipelines.summary.DataNotes;
import org.loadlab.transforms.InputException;
import picocli.CommandLine;

/** {@code loadlab init}. */
@CommandLine.Command(
    name = "init",
    sortOptions = false,
    description = "Writes a starter study for some meter and weather exports.")
final class InitCommand implements Command {
  @CommandLine.Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "The study file to make, which must not be there yet (default: standard output).")
  private @Nullable String out;

  @CommandLine.Mixin private SourceOptions options = new SourceOptions();
  @CommandLine.Mixin private RunnerOption runner = new RunnerOption();

  @Override
  public void run(Invocation invocation) {
    Console console = invocation.console();
    Launcher launcher = runner.launcher(invocation);
    Source source = options.source();
    String target = out == null ? null : newFile(out);
    List<FileRoles.Sorted> files = FileRoles.of(source);
    List<InputException> faults =
        files.stream()
            .filter(file -> file.role() == FileRoles.Role.UNKNOWN)
            .map(file -> requireNonNull(file.fault()))
            .toList();
    if (!faults.isEmpty() && files.stream().noneMatch(file -> file.role() == FileRoles.Role.LOAD)) {
      throw faults.get(0);
    }
    Inspection inspection = Inspection.of(source, files, null, launcher);
    String study = StarterStudy.of(source, inspection, folder(target, console));
    if (target == null) {
      console.out().print(study);
      console.out().flush();
    } else {
      // Reading takes long enough for the file to have been made meanwhile.
      OutputFiles.write(newFile(target), text -> text.write(study));
      console.say(
          "Wrote a study of "
              + DataNotes.count(requireNonNull(inspection.load()).count(), "meter")
              + ". Try: loadlab run "
              + out);
    }
    faults.forEach(fault -> console.note("left out " + fault.getMessage()));
    inspection.surveys().stream()
        .flatMap(survey -> survey.assumptions().stream())
        .forEach(console::note);
  }

  private static String newFile(String name) {
    String path = OutputFiles.requireWritableFile(name);
    if (OutputFiles.exists(path)
        || (!InputFiles.isRemote(path) && Files.exists(Path.of(path), LinkOption.NOFOLLOW_LINKS))) {
      throw new InputException(
          name,
          "it is there already, and init replaces no file",
          "Remove it, or give --out another name");
    }
    return path;
  }

  /** The local folder that the study will be in, if that is known. */
  private static @Nullable Path folder(@Nullable String target, Console console) {
    Path file =
        target == null ? console.outFile() : InputFiles.isRemote(target) ? null : Path.of(target);
    return file == null ? null : file.getParent();
  }
}
