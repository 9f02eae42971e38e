package org.loadlab.runners.serve;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.source.Source;
import org.loadlab.pipelines.inspect.Inspection;
import org.loadlab.pipelines.inspect.Preview;
import org.loadlab.pipelines.inspect.StarterStudy;
import org.loadlab.pipelines.inspect.StudyInput;
import org.loadlab.pipelines.inspect.Survey;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudySource;
import org.loadlab.pipelines.study.StudyText;

/** Completes a study from the one that {@code loadlab init} would write for its data. */
final class Suggestion {
  private Suggestion() {}

  /** Adds only the keys that the study lacks. Its first source must have been previewed. */
  static StudyText completed(StudyText text, Study study, Path scratch) {
    StudySource source = study.sources().get(0);
    Source load = source.load();
    if (load == null) {
      throw Refusal.conflict("A question is suggested only for files. Fill the form in instead.");
    }
    Map<FileRoles.Role, Survey> surveys = new EnumMap<>(FileRoles.Role.class);
    List<FileRoles.Sorted> files = new ArrayList<>();
    for (StudyInput input : StudyInput.of(study)) {
      FileRoles.Role role = role(input);
      if (input.keys().get(1).equals(source.name()) && role != FileRoles.Role.UNKNOWN) {
        surveys.put(
            role,
            Previews.find(scratch, Previews.key(study, input))
                .map(Preview::survey)
                .orElseThrow(
                    () -> Refusal.conflict("Settle how the files are read first, under Data.")));
        input
            .matched()
            .forEach(file -> files.add(new FileRoles.Sorted(file, role, Map.of(), null)));
      }
    }
    Survey readings = requireNonNull(surveys.remove(FileRoles.Role.LOAD));
    Survey weather = surveys.remove(FileRoles.Role.WEATHER);
    StudyText starter =
        new StudyText(
            "the starter study",
            StarterStudy.of(load, new Inspection(files, readings, weather, surveys)));
    return merged(text, source.name(), starter);
  }

  private static StudyText merged(StudyText text, String source, StudyText starter) {
    StudyText now = text;
    JsonNode suggested = starter.at(List.of("sources")).elements().next();
    for (String key : List.of("calendar", "holidays", "range", "minCoverage", "load/zeros")) {
      List<String> keys =
          Stream.concat(Stream.of("sources", source), Stream.of(key.split("/", -1))).toList();
      JsonNode value = suggested.at("/" + key);
      if (!value.isMissingNode() && now.at(keys).isMissingNode()) {
        now = now.set(keys, value);
      }
    }
    for (Map.Entry<String, JsonNode> top : starter.outline().properties()) {
      if (!top.getKey().equals("name") && !now.outline().has(top.getKey())) {
        now = now.copy(top.getKey(), starter);
      }
    }
    return now;
  }

  private static FileRoles.Role role(StudyInput input) {
    return switch (input.series()) {
      case "" -> FileRoles.Role.LOAD;
      case "temperature" ->
          input.forecasts() ? FileRoles.Role.WEATHER_FORECASTS : FileRoles.Role.WEATHER;
      default -> FileRoles.Role.UNKNOWN;
    };
  }
}
