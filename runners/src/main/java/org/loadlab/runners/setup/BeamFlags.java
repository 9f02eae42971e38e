package org.loadlab.runners.setup;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileSystemRegistrar;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.loadlab.transforms.InputException;

/** Beam's own flags, such as {@code --parallelism=4}, which override an engine's defaults. */
public record BeamFlags(List<String> given) {
  /** Loads Beam's options on another core, while this one reads the command and the study. */
  public static void loadAhead() {
    Thread loader = new Thread(PipelineOptionsFactory::create, "load-options");
    loader.setDaemon(true);
    // Whatever goes wrong here does so again where the options are needed.
    loader.setUncaughtExceptionHandler((thread, fault) -> {});
    loader.start();
  }

  static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  Optional<String> value(String option) {
    return given.stream()
        .filter(flag -> flag.startsWith("--" + option + "="))
        .map(flag -> flag.substring(flag.indexOf('=') + 1))
        .findFirst();
  }

  /**
   * Sets Beam's file systems up by these flags. A pipeline does so too, but paths are opened before
   * there is one.
   */
  public void registerFileSystems() {
    // Beam's built-in ones need no setting up, and its options take a third of a second to load.
    if (!given.isEmpty()
        || ServiceLoader.load(FileSystemRegistrar.class).stream()
            .anyMatch(
                found ->
                    !found.type().getPackageName().equals(FileSystems.class.getPackageName()))) {
      FileSystems.setDefaultPipelineOptions(parse(given.stream()));
    }
  }

  /** Each default is an option's name, an equals sign and its value. */
  Pipeline pipeline(List<String> defaults) {
    Stream<String> unset =
        defaults.stream()
            .filter(flag -> value(flag.substring(0, flag.indexOf('='))).isEmpty())
            .map(flag -> "--" + flag);
    return Pipeline.create(parse(Stream.concat(given.stream(), unset)));
  }

  private static PipelineOptions parse(Stream<String> flags) {
    try {
      return PipelineOptionsFactory.fromArgs(flags.toArray(String[]::new))
          .withValidation()
          .create();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "the flags after --",
          String.valueOf(e.getMessage())
              .replaceFirst("^Class interface \\S+ missing", "Beam lacks")
              .replaceFirst("[.?]$", ""),
          "Write them as --option=value");
    }
  }
}
