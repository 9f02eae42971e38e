package org.loadlab.runners.setup;

import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.loadlab.transforms.InputException;

/** Beam's own flags, such as {@code --parallelism=4}, which override an engine's defaults. */
public record BeamFlags(List<String> given) {
  static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Each default is an option's name, an equals sign and its value. */
  Pipeline pipeline(List<String> defaults) {
    Stream<String> unset =
        defaults.stream()
            .map(flag -> "--" + flag)
            .filter(
                flag ->
                    given.stream()
                        .noneMatch(
                            own -> own.startsWith(flag.substring(0, flag.indexOf('=') + 1))));
    PipelineOptions options;
    try {
      options =
          PipelineOptionsFactory.fromArgs(
                  Stream.concat(given.stream(), unset).toArray(String[]::new))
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
    return Pipeline.create(options);
  }
}
