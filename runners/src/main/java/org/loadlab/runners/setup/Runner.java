package org.loadlab.runners.setup;

import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.loadlab.pipelines.graph.Engine;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** The runners that a graph can be given to. */
public enum Runner {
  /** The DirectRunner, without the checks that copy every element. */
  DIRECT(
      "runner=DirectRunner",
      "enforceImmutability=false",
      "enforceEncodability=false",
      "targetParallelism=" + cores()),

  /** Flink inside this process. No stage changes an element, so Flink need not copy them. */
  FLINK("runner=FlinkRunner", "flinkMaster=[local]", "parallelism=" + cores(), "objectReuse=true");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> defaults;

  Runner(String... defaults) {
    this.defaults = List.of(defaults);
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** With Beam's own flags, such as {@code --parallelism=4}, which override the defaults. */
  public Engine engine(List<String> flags) {
    Stream<String> settings =
        this == FLINK
            ? Stream.of("flinkConfDir=" + EmbeddedFlink.settingsFolder())
            : Stream.empty();
    String[] all =
        Stream.concat(
                flags.stream(),
                Stream.concat(defaults.stream(), settings)
                    .map(flag -> "--" + flag)
                    .filter(
                        flag ->
                            flags.stream()
                                .noneMatch(
                                    given ->
                                        given.startsWith(
                                            flag.substring(0, flag.indexOf('=') + 1)))))
            .toArray(String[]::new);
    return new Configured(Names.of(this), all);
  }

  private record Configured(String name, String[] flags) implements Engine {
    @Override
    public Pipeline create() {
      PipelineOptions options;
      try {
        options = PipelineOptionsFactory.fromArgs(flags).withValidation().create();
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
}
