package org.loadlab.runners.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.source.Source;
import org.loadlab.pipelines.study.StudyText;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/** Puts files into a study's first source, each at the key for what it holds. */
final class Placing {
  private static final Map<FileRoles.Role, List<String>> KEYS =
      new EnumMap<>(
          Map.of(
              FileRoles.Role.LOAD, List.of("load"),
              FileRoles.Role.WEATHER, List.of("series", "temperature"),
              FileRoles.Role.WEATHER_FORECASTS, List.of("series", "temperature", "forecasts"),
              FileRoles.Role.OTHER_FORECASTS, List.of("series", "forecast", "forecasts"),
              FileRoles.Role.ATTRIBUTES, List.of("attributes")));

  private Placing() {}

  /** The role of each path that is listed at one of those keys. */
  static Map<String, String> listed(StudyText study) {
    Map<String, String> roles = new TreeMap<>();
    KEYS.keySet()
        .forEach(role -> paths(study, role).forEach(path -> roles.put(path, Names.of(role))));
    return roles;
  }

  /**
   * Adds a file or a folder by what its first lines show. A folder of one kind is named itself, so
   * that later exports in it are read too.
   *
   * @param leftOut is told why a file has no place
   */
  static StudyText sorted(
      StudyText study, Workspace workspace, String path, Consumer<String> leftOut) {
    if (listed(study).keySet().stream()
        .anyMatch(known -> (path + "/").startsWith(known.replaceFirst("/?$", "/")))) {
      return study;
    }
    Map<String, FileRoles.Role> roles = new TreeMap<>();
    for (FileRoles.Sorted file : FileRoles.of(Source.of(workspace.resolve(path).toString()))) {
      InputException fault = file.fault();
      // The reader knows it for load, but must be told how to read it.
      boolean unsettled =
          file.role() == FileRoles.Role.UNKNOWN && fault != null && !fault.doubts().isEmpty();
      roles.put(
          workspace.nameOf(Path.of(file.file().path())), unsettled ? roleBy(fault) : file.role());
      if (file.role() == FileRoles.Role.UNKNOWN && fault != null && !unsettled) {
        leftOut.accept(workspace.shorten("Left out " + fault.getMessage()));
      }
    }
    Set<FileRoles.Role> kinds = Set.copyOf(roles.values());
    if (kinds.size() == 1) {
      return placed(study, path, kinds.iterator().next());
    }
    StudyText now = study;
    for (Map.Entry<String, FileRoles.Role> file : folded(path, roles).entrySet()) {
      now = placed(now, file.getKey(), file.getValue());
    }
    return now;
  }

  /** Only a temperature is asked for its scale. */
  private static FileRoles.Role roleBy(@Nullable InputException fault) {
    return fault != null
            && fault.doubts().stream().anyMatch(doubt -> doubt.setting().equals("unit"))
        ? FileRoles.Role.WEATHER
        : FileRoles.Role.LOAD;
  }

  /** Each file, or the highest folder below another in which all files share its role. */
  private static Map<String, FileRoles.Role> folded(String top, Map<String, FileRoles.Role> roles) {
    Map<String, Set<FileRoles.Role>> within = new TreeMap<>();
    roles.forEach(
        (file, role) -> {
          for (int end = file.length(); end > top.length(); end = file.lastIndexOf('/', end - 1)) {
            within.computeIfAbsent(file.substring(0, end), unused -> new HashSet<>()).add(role);
          }
        });
    Map<String, FileRoles.Role> folded = new TreeMap<>();
    within.forEach(
        (path, kinds) -> {
          Set<FileRoles.Role> around = within.get(path.substring(0, path.lastIndexOf('/')));
          if (kinds.size() == 1 && (around == null || around.size() > 1)) {
            folded.put(path, kinds.iterator().next());
          }
        });
    return folded;
  }

  /** Gives a path this role and no other. A role with no key leaves it out. */
  static StudyText placed(StudyText study, String path, FileRoles.Role role) {
    StudyText now = study;
    for (FileRoles.Role other : KEYS.keySet()) {
      now = other == role ? now : without(now, path, other);
    }
    if (!KEYS.containsKey(role) || paths(now, role).contains(path)) {
      return now;
    }
    List<String> table = table(now, role);
    if (now.at(table).path("format").asText().equals("simulated")) {
      throw Refusal.conflict(
          "This study simulates its homes. Start a new study for your own files.");
    }
    return now.add(pathKeys(now, role), TextNode.valueOf(path));
  }

  private static StudyText without(StudyText study, String path, FileRoles.Role role) {
    List<String> paths = paths(study, role);
    List<String> table = table(study, role);
    if (!paths.contains(path)) {
      return study;
    }
    if (paths.size() > 1) {
      return study.removeItem(pathKeys(study, role), paths.indexOf(path));
    }
    // The settings go with the last file, but a series keeps its forecasts.
    JsonNode forecasts = study.at(table).path("forecasts");
    return forecasts.isMissingNode()
        ? study.remove(table)
        : study.set(table, Call.JSON.createObjectNode().set("forecasts", forecasts));
  }

  private static List<String> paths(StudyText study, FileRoles.Role role) {
    return Studies.texts(study.at(pathKeys(study, role)));
  }

  private static List<String> pathKeys(StudyText study, FileRoles.Role role) {
    List<String> table = table(study, role);
    JsonNode there = study.at(table);
    return there.isTextual() || there.isArray()
        ? table
        : Stream.concat(table.stream(), Stream.of("path")).toList();
  }

  private static List<String> table(StudyText study, FileRoles.Role role) {
    Iterator<String> sources = study.at(List.of("sources")).fieldNames();
    return Stream.concat(
            Stream.of("sources", sources.hasNext() ? sources.next() : "meters"),
            KEYS.getOrDefault(role, List.of()).stream())
        .toList();
  }
}
