package org.loadlab.runners.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.source.Source;
import org.loadlab.pipelines.folder.Json;
import org.loadlab.pipelines.inspect.Preview;
import org.loadlab.pipelines.inspect.StudyInput;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.Hashes;

/** Keeps each preview under a checksum of all that it depends on, so nothing is read twice. */
final class Previews {
  private Previews() {}

  static String key(Study study, StudyInput input) {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                input.series(), input.forecasts(), input.gaps(), String.valueOf(input.calendar())));
    Source files = input.files();
    if (files == null) {
      parts.add(study.seed());
      parts.add(study.resolved().path("sources").path(input.keys().get(1)).path("load"));
    } else {
      Source.settingNames().forEach(setting -> parts.add(files.text(setting)));
      Stream.concat(input.matched().stream().map(InputFile::path), files.text("layout").stream())
          .forEach(
              path -> {
                File file =
                    new File(JdbcUrl.is(path) ? new JdbcUrl(path).sqliteFile().orElse(path) : path);
                parts.add(List.of(path, file.length(), file.lastModified()));
              });
    }
    return HexFormat.of().formatHex(Hashes.sha256().digest(parts.toString().getBytes(UTF_8)));
  }

  static Path file(Path scratch, String key) {
    if (!key.matches("[0-9a-f]{64}")) {
      throw Refusal.malformed("That is no preview's key.");
    }
    return scratch.resolve(key + ".json");
  }

  static Optional<Preview> find(Path scratch, String key) {
    return Optional.of(file(scratch, key))
        .filter(Files::exists)
        .map(file -> Json.read(file.toString(), Preview.class));
  }

  /** The inputs of a study, each cut down to one file if it has that file. */
  static List<StudyInput> inputs(Study study, String only) {
    return StudyInput.of(study).stream()
        .map(
            input ->
                input.matched().stream().anyMatch(file -> file.path().equals(only))
                    ? input.only(only)
                    : input)
        .toList();
  }
}
